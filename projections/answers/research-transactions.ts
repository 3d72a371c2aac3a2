import { NO_DATE, type MarketDate, addDays, END, later } from '../../domain/calendar/market-date';
import type { Trade } from '../../domain/calculation/long-short/trade';
import { roundHalfUp } from '../../domain/decimal';
import { Refusal } from '../../domain/refusal';
import { eventTypeOf } from '../../domain/catalogue/event-types';
import type { View } from '../view';
import { requireResearch } from './research-results';
import { is } from '../shape';
import { defineTable, type TableOf } from '../table';

const UNIT_DECIMALS = 6;

export const TRADES = defineTable('Trade', {
  columns: {
    date: is.date('The market date'),
    portfolio: is.text("The analyst's portfolio"),
    code: is.text("The security's code"),
    action: is.text('What was done, such as buy, sell or reinvest'),
    units: is.decimal('What the holding changes by'),
    price: is.decimal('The price of a unit'),
    value: is.decimal('What goes into the holding, in dollars; or the dividend'),
    cause: is.text('What brought it about'),
    event: is.integer('The fact behind it').optional(),
    reason: is.text('That fact in plain words'),
  },
});

export interface TradesQuestion {
  readonly family: string;
  readonly analyst?: string;
  readonly code?: string;
  readonly from?: MarketDate;
  readonly to?: MarketDate;
}

/** The research portfolios' theoretical transactions, each with its cause. */
export function researchTransactions(
  { book, replay }: View,
  { family: id, analyst, code, from = NO_DATE, to = END }: TradesQuestion,
): TableOf<typeof TRADES> {
  const family = requireResearch(book.family(id));
  const portfolios = family.indices().filter((index) => index.id !== id);
  const asked = portfolios.find((index) =>
    [index.id, index.name.toLowerCase()].includes(analyst?.toLowerCase() ?? ''),
  );
  if (analyst !== undefined && !asked) {
    throw new Refusal('unknown-analyst', `There is no analyst ${analyst}.`, {
      field: 'analyst',
      remedy: `Use one of: ${portfolios.map(({ name }) => name).join(', ')}.`,
    });
  }
  const isAsked = (trade: Trade): boolean =>
    trade.date >= from &&
    trade.date <= to &&
    (asked?.name ?? trade.portfolio) === trade.portfolio &&
    (code?.toUpperCase() ?? trade.code) === trade.code;

  const before = addDays(later(from, family.baseDate), -1);
  const calculation = replay.calculationAt(family, before);
  const trades: Trade[] = [];
  for (const day of family.pricedDays(before)) {
    calculation.open(day);
    calculation.close();
    trades.push(...(calculation.trades ?? []).filter(isAsked));
    // An open can still trade at the close before it, so one day past the range is needed.
    if (day > to) break;
  }
  const rows = trades.map(({ units, price, value, ...trade }) => {
    const fact = trade.event === undefined ? undefined : book.event(trade.event);
    return {
      ...trade,
      units: roundHalfUp(units, UNIT_DECIMALS),
      price: price.toDecimalPlaces(UNIT_DECIMALS).toString(),
      value: roundHalfUp(value, 2),
      reason: fact ? eventTypeOf(fact).describe(fact.data) : 'The financial year ended',
    };
  });
  return TRADES.of(rows);
}
