import type { MarketDate } from '../../domain/calendar/market-date';
import type { EventType, Recorded } from '../../domain/event';
import { priceThatCounts } from '../../domain/family/carried-price';
import { sharesThatCount } from '../../domain/family/carried-shares';
import {
  indexSharesSet,
  iwfSet,
  membershipChanged,
  priceSet,
  weightFactorSet,
} from '../../domain/family/determinations';
import { buyBackReported } from '../../domain/market/facts/buy-backs';
import { dividendReported } from '../../domain/market/facts/dividends';
import { inDollars } from '../../domain/market/facts/exchange-rates';
import { freeFloatReported } from '../../domain/market/facts/iwf';
import { sharesReported } from '../../domain/market/facts/shares';
import { actionsBetween } from '../../domain/market/price-history';
import { codeChanged, type Named, tradingStatusChanged } from '../../domain/market/security';
import { delistingsBetween } from '../../domain/market/succession';
import type { Row, Table } from '../answer';
import type { PublicDay } from './public-day';

/** How many trading days ahead the file looks. */
const DAYS_AHEAD = 20;

const COLUMNS = [
  'date',
  'effective',
  'code',
  'name',
  'action',
  'index',
  'new',
  'old',
  'amount',
  'franking',
  'other',
  'value',
];

/** The coming corporate actions and announced changes of members and entrants, in order of effect. */
export function actionsFile(day: PublicDay): Table {
  const { family, date } = day;
  const { record, calendar, plan } = family;
  const through = calendar.addTradingDays(date, DAYS_AHEAD);
  const calculation = day.atClose();
  const joining = family.table(membershipChanged).between(date, through);
  const concerned = new Set([
    ...day.indices.flatMap(({ id }) => [...calculation.members(id).keys()]),
    ...joining.map(({ data }) => data.security),
  ]);

  const rows: (Row & { effective: string; code: string })[] = [];
  const list = <Data extends Named>(
    events: readonly Pick<Recorded<Data>, 'date' | 'data'>[],
    cellsOf: (data: Data, date: MarketDate) => Row,
    shift: (day: MarketDate) => MarketDate = (each) => calendar.onOrAfter(each),
  ): void => {
    for (const event of events.filter(({ data }) => concerned.has(data.security))) {
      const { code, name } = record.securities.on(event.data.security, date);
      rows.push({
        ...cellsOf(event.data, event.date),
        date,
        effective: shift(event.date),
        code,
        name,
      });
    }
  };
  const reported = <Data>(type: EventType<Data>): Recorded<Data>[] =>
    record.table(type).between(date, through);
  const determined = <Data>(type: EventType<Data>): Recorded<Data>[] =>
    family.table(type).between(date, through);

  list(reported(codeChanged), ({ newCode }) => ({ action: 'rename', other: newCode }));
  list(actionsBetween(record, date, through), (action) => {
    if (action.action === 'recount') return { action: 'shares', value: action.shares };
    if (action.action !== 'issue') return { ...action };
    return { action: action.total ? 'shares' : 'issue', value: action.total ?? action.shares };
  });
  list(reported(dividendReported), (data, exDate) => ({
    action: 'dividend',
    amount: inDollars(record, { date: exDate, data }).cash.toString(),
    franking: data.franking,
  }));
  list(reported(tradingStatusChanged), ({ suspended }) => ({
    action: suspended ? 'suspend' : 'resume',
  }));
  list(
    delistingsBetween(record, calendar.previous(date), through),
    ({ price, succession: terms }) => ({
      action: 'delist',
      amount: price ?? terms?.cash,
      new: terms?.shares?.new,
      old: terms?.shares?.old,
      other: terms?.other,
    }),
    (lastDay) => calendar.next(calendar.onOrAfter(lastDay)),
  );
  if (plan.buyBacks)
    list(reported(buyBackReported), ({ price, shares }) => ({
      action: 'buy-back',
      amount: price,
      value: shares,
    }));
  // Where the family follows reported figures, each report is a change. Elsewhere most are not.
  if (plan.holdings === 'as-reported') {
    list(reported(sharesReported), ({ shares }) => ({ action: 'shares', value: shares }));
    list(reported(freeFloatReported), ({ iwf }) => ({ action: 'iwf', value: iwf }));
  }
  list(joining, ({ change, index, portion }) => ({ action: change, index, value: portion }));
  list(determined(indexSharesSet), (data, on) => ({
    action: 'shares',
    value: String(sharesThatCount(family, family.draft(indexSharesSet, on, data))),
  }));
  list(determined(iwfSet), ({ iwf }) => ({ action: 'iwf', value: iwf }));
  list(determined(weightFactorSet), ({ factor }) => ({ action: 'weight-factor', value: factor }));
  list(determined(priceSet), (data, on) => ({
    action: 'price',
    amount: priceThatCounts(record, { date: on, data }),
  }));

  const place = ({ effective, code }: (typeof rows)[number]): string => `${effective} ${code}`;
  rows.sort((a, b) => (place(a) === place(b) ? 0 : place(a) < place(b) ? -1 : 1));
  return { columns: COLUMNS, rows };
}
