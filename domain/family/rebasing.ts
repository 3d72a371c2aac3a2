import type { MarketDate } from '../calendar/market-date';
import { Decimal, type DecimalText } from '../decimal';
import { eventType, type Recorded } from '../event';
import type { Determined } from './determinations';
import type { Family } from './family';
import type { Names } from '../names';

/** Every variant's previous close becomes `level`, or is multiplied by `multiple`. */
export type Rebasing = Determined & { readonly index: string } & (
    | { readonly level: DecimalText; readonly multiple?: undefined }
    | { readonly level?: undefined; readonly multiple: DecimalText }
  );

export const rebasingInWords = ({ index, level, multiple }: Rebasing, names: Names): string =>
  `${names.index(index)} is rebased, with its previous close ${level ? `taken as ${names.figure(level)}` : `multiplied by ${multiple}`}`;

export const indexRebased = eventType('index-rebased').of<Rebasing>({
  kind: 'determination',
  meaning: 'An index goes on at another scale. Its earlier levels and its returns are unchanged.',
  key: ({ index }) => index,
  describe: (data, names) => `${rebasingInWords(data, names)} (${data.basis.clause})`,
});

/** Those that count after one close, up to and including another. */
export const rebasingsOf = (
  family: Family,
  index: string,
  after: MarketDate,
  through: MarketDate,
): Recorded<Rebasing>[] =>
  family
    .table(indexRebased)
    .between(after, through)
    .filter(({ data }) => data.index === index);

/** A previous close on the scale that follows some rebasings. */
export const rebased = (close: Decimal, rebasings: readonly Recorded<Rebasing>[]): Decimal =>
  rebasings.reduce(
    (figure, { data }) =>
      data.multiple === undefined ? new Decimal(data.level) : figure.times(data.multiple),
    close,
  );

/** The first of an index's consecutive price levels, on the scale of the last, so that the two give its return. */
export function firstOnLastScale(
  family: Family,
  index: string,
  closes: readonly { date: MarketDate; levels: Readonly<Record<string, DecimalText>> }[],
): Decimal {
  let first = new Decimal(closes[0]!.levels.price!);
  for (const [at, { date }] of closes.slice(1).entries()) {
    const rebasings = rebasingsOf(family, index, closes[at]!.date, date);
    if (rebasings.length === 0) continue;
    const before = new Decimal(closes[at]!.levels.price!);
    if (!before.isZero()) first = first.times(rebased(before, rebasings)).div(before);
  }
  return first;
}
