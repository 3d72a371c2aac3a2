import type { Trade } from '../../../../domain/calculation/long-short/trade';
import { addDays, END, later, type MarketDate } from '../../../../domain/calendar/market-date';
import { roundHalfUp } from '../../../../domain/decimal';
import { Refusal } from '../../../../domain/refusal';
import { INSIDERS } from '../../../../projections/access/require-role';
import { eventTypeOf } from '../../../../domain/catalogue/event-types';
import { requireResearch } from '../research-results';
import { FAMILY, FROM, type Query, TO } from '../../core/query';

const UNIT_DECIMALS = 6;

interface Given {
  readonly family: string;
  readonly analyst?: string;
  readonly code?: string;
  readonly from?: MarketDate;
  readonly to?: MarketDate;
}

export const transactions: Query<Given> = {
  summary: "The research portfolios' theoretical transactions, each with its cause",
  path: '/families/{family}/research-transactions',
  roles: INSIDERS,
  parameters: {
    family: FAMILY,
    analyst: { description: "Only this portfolio, by its name or its index's id", takes: 'text' },
    code: { description: 'Only this security', takes: 'text' },
    from: FROM,
    to: TO,
  },
  example: 'research --code BHP --from 2008-07-01',

  run({ family: id, analyst, code, from = '', to = END }, { view: { book, replay } }) {
    const family = requireResearch(book.family(id));
    const portfolios = family.indices().filter((index) => index.id !== id);
    const asked = portfolios.find((index) =>
      [index.id, index.name.toLowerCase()].includes(analyst?.toLowerCase() ?? ''),
    );
    if (analyst !== undefined && !asked) {
      throw new Refusal('unknown-analyst', `There is no analyst ${analyst}.`, {
        sort: 'not-found',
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
    const what = ['date', 'portfolio', 'code', 'action', 'units', 'price', 'value'];
    return { columns: [...what, 'cause', 'event', 'reason'], rows };
  },
};
