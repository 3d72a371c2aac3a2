import type { Moment } from '../../../domain/calendar/moment';
import { type Problem, Refusal } from '../../../domain/refusal';
import { count } from '../../../domain/wording';
import type { Value } from '../core/field-declarations';
import { code, isObject, moment, positiveDecimal } from '../core/fields';

export const MAX_TICKS = 20_000;
const MAX_PROBLEMS = 100;

export interface SentTick {
  readonly code: string;
  readonly price: string;
  readonly time?: Moment | undefined;
}

export const TICK_FIELDS: Readonly<Record<keyof SentTick, Value>> = {
  code,
  price: positiveDecimal,
  time: moment,
};

/**
 * Reads `{ticks: [...]}`. The fields are checked as a command's are, but without class-validator,
 * which at a feed's rate would cost more than the calculation.
 */
export function readTicks(body: unknown): SentTick[] {
  const sent = isObject(body) && Object.keys(body).length === 1 ? body.ticks : undefined;
  if (!Array.isArray(sent) || sent.length === 0 || sent.length > MAX_TICKS) {
    throw new Refusal(
      'invalid-ticks',
      `The body must be a list of 1 to ${count(MAX_TICKS)} ticks.`,
      {
        field: 'ticks',
        remedy: 'Send {"ticks": [{"code": "BHP", "price": "41.16"}]}.',
      },
    );
  }
  const problems: Problem[] = [];
  const ticks = sent.map((raw: unknown, at) => {
    const given = isObject(raw) ? raw : {};
    const fault = (name: string, cause: string): void =>
      void problems.push({
        field: `ticks.${at}.${name}`,
        message: `ticks.${at}.${name} ${cause}.`,
      });
    const read = (name: keyof SentTick): string => {
      const field = TICK_FIELDS[name];
      const value = field.read!(given[name]);
      if (!field.accepts(value)) fault(name, `must be ${field.wanted}`);
      return value as string;
    };
    for (const name in given)
      if (!Object.hasOwn(TICK_FIELDS, name)) fault(name, 'is not a known field');
    const isTimed = given.time !== undefined && given.time !== null;
    return {
      code: read('code'),
      price: read('price'),
      time: isTimed ? (read('time') as Moment) : undefined,
    };
  });
  if (problems.length === 0) return ticks;
  throw new Refusal('invalid-ticks', 'Some ticks are not valid, so none was taken.', {
    problems: problems.slice(0, MAX_PROBLEMS),
  });
}
