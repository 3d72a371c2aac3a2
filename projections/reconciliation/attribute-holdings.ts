import type { Calculation } from '../../domain/calculation/calculation';
import type { Constituent } from '../../domain/calculation/constituent';
import type { MarketDate } from '../../domain/calendar/market-date';
import { Decimal, type DecimalText, ONE, sum } from '../../domain/decimal';
import type { Family } from '../../domain/family/family';
import { Refusal } from '../../domain/refusal';

/** One line of another system's holdings. What it leaves out is taken to be as ours. */
export interface TheirHolding {
  readonly date?: MarketDate | undefined;
  readonly code: string;
  readonly close?: DecimalText | undefined;
  readonly shares?: DecimalText | undefined;
  readonly iwf?: DecimalText | undefined;
}

export interface Break {
  readonly code: string;
  readonly cause: 'close' | 'shares' | 'float' | 'membership';
  /** What it adds to our level against theirs. */
  readonly points: Decimal;
  readonly ours: string;
  readonly theirs: string;
}

/** Shares that are this far from ours throughout are in other units, such as a fund's or thousands. */
const OTHER_UNITS = 2;
const SHOWN_DIGITS = 12;

const shown = (figure: Decimal): string => figure.toSignificantDigits(SHOWN_DIGITS).toString();

/**
 * Goes from their holdings to ours, security by security: first the float, then the shares, then the
 * close. Each step is valued at our divisor, so the steps add up to the gap between the market values.
 */
export function attributeHoldings(
  family: Family,
  index: string,
  calculation: Calculation,
  level: Decimal,
  holdings: readonly TheirHolding[],
): { breaks: Break[]; scale: Decimal } {
  const { securities } = family.record;
  const { date, quotes } = calculation.market;
  const { weighting } = family.index(index);
  const members = new Map(
    calculation.constituents(index).map((each) => [securities.on(each.security, date).code, each]),
  );
  const value = sum(
    [...members.values()].map(({ price, indexShares }) => price.times(indexShares)),
  );
  const pointsPerDollar = value.isZero() ? value : level.div(value);
  const scale = scaleOf(members, holdings, weighting === 'equal');
  const breaks: Break[] = [];
  const add = (
    code: string,
    cause: Break['cause'],
    dollars: Decimal,
    ours: string,
    theirs: string,
  ): void =>
    void breaks.push({ code, cause, points: dollars.times(pointsPerDollar), ours, theirs });

  for (const holding of holdings) {
    const { code } = holding;
    const member = members.get(code);
    members.delete(code);
    if (!member) {
      const security = securities.holderOn(code, date);
      const close = holding.close ?? (security === undefined ? undefined : quotes.get(security));
      const stated = weighting === 'price' ? '1' : undefined;
      const shares = holding.shares ? scale.times(holding.shares) : stated;
      if (!close || !shares) throw cannotValue(code, close ? 'shares' : 'close');
      add(
        code,
        'membership',
        new Decimal(close)
          .times(shares)
          .times(holding.iwf ?? 1)
          .neg(),
        'out',
        'in',
      );
      continue;
    }
    const { price, indexShares } = member;
    const shares = new Decimal(member.text.shares);
    // With any portion that the index takes, so that the three figures give its value.
    const iwf = shares.isZero() ? ONE : indexShares.div(shares);
    const close = new Decimal(holding.close ?? price);
    const theirIwf = new Decimal(holding.iwf ?? iwf);
    let theirShares = holding.shares ? scale.times(holding.shares) : shares;
    if (!holding.iwf && isNearer(theirShares, indexShares, shares))
      theirShares = theirShares.div(iwf);
    add(code, 'close', price.minus(close).times(indexShares), shown(price), shown(close));
    add(
      code,
      'shares',
      shares.minus(theirShares).times(iwf).times(close),
      shown(shares),
      shown(theirShares),
    );
    add(
      code,
      'float',
      iwf.minus(theirIwf).times(theirShares).times(close),
      shown(iwf),
      shown(theirIwf),
    );
  }
  for (const [code, { price, indexShares }] of members)
    add(code, 'membership', price.times(indexShares), 'in', 'out');
  return { breaks, scale };
}

/** Shares with no float beside them may be index shares already. */
const isNearer = (figure: Decimal, one: Decimal, other: Decimal): boolean =>
  figure.minus(one).abs().lt(figure.minus(other).abs());

/** What puts their shares in our units. Equal weights have no units of their own. */
function scaleOf(
  members: ReadonlyMap<string, Constituent>,
  holdings: readonly TheirHolding[],
  isEqual: boolean,
): Decimal {
  const pairs = holdings.flatMap(({ code, shares, iwf }) => {
    const member = members.get(code);
    const held = new Decimal(shares ?? 0).times(iwf ?? 1);
    return member && held.gt(0) ? [{ member, held }] : [];
  });
  const isSame = ({ member, held }: (typeof pairs)[number]): boolean =>
    held.eq(member.indexShares) || held.eq(member.text.shares);
  if (pairs.length === 0 || pairs.some(isSame)) return ONE;
  const ratios = pairs
    .map(({ member, held }) => member.indexShares.div(held))
    .sort((a, b) => a.cmp(b));
  const median = ratios[Math.floor(ratios.length / 2)]!;
  return isEqual || median.gt(OTHER_UNITS) || median.lt(ONE.div(OTHER_UNITS)) ? median : ONE;
}

const cannotValue = (code: string, lacking: string): Refusal =>
  new Refusal(
    'cannot-reconcile',
    `They hold ${code} and we do not, and it has no ${lacking} to be valued by.`,
    {
      field: 'holdings',
      remedy: `Give the holdings a column for ${lacking}.`,
    },
  );
