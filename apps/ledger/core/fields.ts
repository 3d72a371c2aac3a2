import {
  isMarketDate,
  isMonth,
  type MarketDate,
  type Month,
} from '../../../domain/calendar/market-date';
import type { Moment } from '../../../domain/calendar/moment';
import { Decimal, DECIMAL_PATTERN, type DecimalText } from '../../../domain/decimal';
import { ID_PATTERN } from '../../../domain/event';
import { CODE_PATTERN } from '../../../domain/market/column';
import { readDate } from '../../../domain/calendar/written-date';
import { parseMoment } from '../store/known-at';
import { schemaOf, type Value } from './field-declarations';

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

function string<Type extends string = string>(
  wanted: string,
  schema: object,
  accepts: (text: string) => boolean,
  read = (text: string): string => text,
): Value<Type> {
  return {
    wanted,
    schema: () => ({ type: 'string', ...schema }),
    read: (raw) =>
      typeof raw === 'string' || Number.isSafeInteger(raw) ? read(String(raw).trim()) : raw,
    accepts: (value) => typeof value === 'string' && accepts(value),
  };
}

const MAX_LIST = 10_000;

export const text = (maxLength: number = 200): Value<string> =>
  string(
    `text of 1 to ${maxLength} characters`,
    { minLength: 1, maxLength },
    (given) => given !== '' && given.length <= maxLength && !/\p{Cs}|\0/u.test(given),
  );

/** What a query is asked about. Its spaces and line ends are kept, as a checkpoint needs. */
export const verbatim: Value<string> = { ...text(1000), read: undefined };

/** A rationale, a note or a statement. */
export const prose: Value<string> = text(20_000);

export const id: Value<string> = string(
  'an id of up to 64 lower-case letters, digits and hyphens',
  { pattern: ID_PATTERN.source },
  (given) => ID_PATTERN.test(given),
);

export const code: Value<string> = string(
  "a security's code",
  {},
  (given) => CODE_PATTERN.test(given),
  (given) => given.toUpperCase(),
);

/** It may be spelt as in a table, with the day before the month. */
export const date: Value<MarketDate> = string(
  'a date such as 2019-07-01',
  { format: 'date' },
  isMarketDate,
  (given) => readDate(given, 'day-first')?.date ?? given,
);

export const month: Value<Month> = string(
  'a month such as 2019-09',
  { pattern: '^\\d{4}-\\d{2}$' },
  isMonth,
);

/** Without a zone it is Sydney time. */
export const moment: Value<Moment> = string(
  'a time such as 2019-07-01T18:00:00+10:00',
  { format: 'date-time' },
  (given) => parseMoment(given) !== undefined,
  (given) => parseMoment(given) ?? given,
);

export function decimal(
  wanted: string = 'a number',
  fits: (number: Decimal) => boolean = () => true,
): Value<DecimalText> {
  const isNumber = (given: string): boolean => DECIMAL_PATTERN.test(given);
  return string(
    wanted,
    { pattern: DECIMAL_PATTERN.source },
    (given) => isNumber(given) && fits(new Decimal(given)),
    // Programs write very small and very large numbers with an exponent.
    (given) =>
      isNumber(given.replace(/e[+-]?\d\d?$/i, '')) ? new Decimal(given).toString() : given,
  );
}

/** A number as people write it. `rewrite` gives its plain form, if it is written that way. */
const written = (
  plain: Value<DecimalText>,
  pattern: RegExp,
  rewrite: (given: string) => string,
): Value<DecimalText> => ({
  ...plain,
  schema: () => ({ type: 'string', pattern: `${DECIMAL_PATTERN.source}|${pattern.source}` }),
  read: (raw) =>
    plain.read!(typeof raw === 'string' && pattern.test(raw.trim()) ? rewrite(raw.trim()) : raw),
});

/** Also as `1,250,000,000`. */
export const grouped = (plain: Value<DecimalText>): Value<DecimalText> =>
  written(plain, /^\d{1,3}(,\d{3})+$/, (given) => given.replaceAll(',', ''));

/** Also as `75%`. */
export const orPercent = (plain: Value<DecimalText>): Value<DecimalText> =>
  written(plain, /^\d{1,3}(\.\d{1,20})? ?%$/, (given) =>
    new Decimal(given.replace(/ ?%/, '')).div(100).toString(),
  );

export const timeOfDay: Value<string> = string(
  'a time of day such as 14:30',
  { pattern: '^\\d?\\d:\\d\\d$' },
  (given) => /^([01]\d|2[0-3]):[0-5]\d$/.test(given),
  (given) => given.padStart(5, '0'),
);

export const positiveDecimal: Value<DecimalText> = decimal('a number above 0', (number) =>
  number.gt(0),
);

export const oneOf = <const Word extends string>(words: readonly Word[]): Value<Word> =>
  string(`one of ${words.join(', ')}`, { enum: words }, (given) => words.includes(given as Word));

export function integer(
  minimum: number = 0,
  maximum: number = Number.MAX_SAFE_INTEGER,
): Value<number> {
  return {
    wanted: `a whole number from ${minimum}${maximum < Number.MAX_SAFE_INTEGER ? ` to ${maximum}` : ''}`,
    schema: () => ({ type: 'integer', minimum, maximum }),
    read: (raw) => (typeof raw === 'string' && /^-?\d{1,15}$/.test(raw) ? Number(raw) : raw),
    accepts: (value) =>
      Number.isInteger(value) && (value as number) >= minimum && (value as number) <= maximum,
  };
}

export const flag: Value<boolean> = {
  wanted: 'true or false',
  schema: () => ({ type: 'boolean' }),
  accepts: (value) => typeof value === 'boolean',
};

export function object(nested: () => new () => object): Value {
  return { wanted: 'a set of fields', schema: () => schemaOf(nested()), accepts: isObject, nested };
}

export function listOf<Item>(
  item: Value<Item>,
  minItems: number = 1,
  maxItems: number = MAX_LIST,
): Value<Item[]> {
  return {
    wanted: `a list of ${minItems} to ${maxItems} items, each ${item.wanted}`,
    schema: () => ({ type: 'array', items: item.schema(), minItems, maxItems }),
    read: (raw) => (Array.isArray(raw) ? raw.map((each) => item.read?.(each) ?? each) : raw),
    accepts: (value) =>
      Array.isArray(value) &&
      value.length >= minItems &&
      value.length <= maxItems &&
      value.every((each) => item.accepts(each)),
    ...(item.nested && { nested: item.nested }),
  };
}

/** Plain values under names of the user's choosing. */
export function mapOf(item: Value): Value {
  return {
    wanted: `a set of names, each with ${item.wanted}`,
    schema: () => ({ type: 'object', additionalProperties: item.schema() }),
    read: (raw) =>
      isObject(raw)
        ? Object.fromEntries(
            Object.entries(raw).map(([name, each]) => [name, item.read?.(each) ?? each]),
          )
        : raw,
    accepts: (value) =>
      isObject(value) &&
      Object.keys(value).length <= MAX_LIST &&
      Object.values(value).every((each) => item.accepts(each)),
  };
}

/** One of two plain values. */
export function either(first: Value, second: Value): Value {
  return {
    wanted: `${first.wanted}, or ${second.wanted}`,
    schema: () => ({ oneOf: [first.schema(), second.schema()] }),
    read: (raw) =>
      [first, second]
        .map((each) => each.read?.(raw) ?? raw)
        .find((read) => first.accepts(read) || second.accepts(read)),
    accepts: (value) => first.accepts(value) || second.accepts(value),
  };
}
