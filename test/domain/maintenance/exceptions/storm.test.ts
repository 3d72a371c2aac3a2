import type { Facts } from '../../../support/memory/facts';
import { COMMITTEE, M, type Setting, type Stock, stormMarket } from '../../rulebooks/storm/market';
import { type Case, JULY, row, testEveryException } from './table';

const code = 'ONE';
const held = (past: any, day: string, part = 'broad', each = code) =>
  row(past, `storm-${part}`, each, day);
const isOut: Case['applied'] = (past, day) => !held(past, day);
const isIn =
  (part: string, each = code): Case['applied'] =>
  (past, day) =>
    !!held(past, day, part, each);
const recounted: Case['applied'] = (past, day) => held(past, day).shares !== `${50 * M}`;
const MEMBER = { member: 'industrials' };

const marketOf = (stock: Partial<Stock>, setting: Setting, parameters: object, more: object = {}) =>
  stormMarket(
    { ONE: { shares: 50 * M, ...stock }, ...more },
    { ...setting, definition: { variants: ['price'], parameters } },
  );
const atReview = (
  stock: Partial<Stock>,
  parameters = {},
  setting: Setting = {},
  applied = isOut,
): Case => ({
  market: () =>
    marketOf(
      stock,
      { from: '2019-08-01', base: '2019-08-28', through: '2019-10-01', ...setting },
      parameters,
    ),
  code,
  applied,
});
const onNews = (news: Facts, applied = isOut, stocks: Record<string, Stock> = {}): Case => ({
  market: () =>
    marketOf(
      MEMBER,
      { from: JULY.base, base: JULY.base, through: JULY.end },
      { 'fast-entry': 'automatic' },
      stocks,
    ),
  code,
  news,
  applied,
});
const date = JULY.news;
const event = (name: string, more = {}) => ({
  'company-events': [{ date, code, event: name, ...more }],
});
/** A company that first trades on the day of the news, and has no shares until they are reported. */
const NEW = { NEW: { shares: 0, listed: date, volume: () => M } };
const NEW_SHARES = { shares: [{ date, code: 'NEW', shares: 50 * M }] };
const joins = isIn('broad', 'NEW');

testEveryException(
  {
    id: 'storm',
    rulebook: 'storm',
    committee: COMMITTEE,
    formalities: { consulted: { managers: 'No objection' } },
    index: 'storm-industrials',
    derived: 'storm-broad',
    bystander: 'RES',
    review: {
      period: '2019-09',
      meeting: '2019-09-13',
      eve: '2019-09-30',
      effective: '2019-10-01',
    },
  },
  {
    '2.1-equity': atReview({ type: 'etf' }),
    '2.1-size': atReview({}, { 'minimum-capitalisation': '60000000' }),
    '2.3-size': atReview({}, { 'entry-hurdle': '60000000' }),
    '2.3-float': atReview({ shares: 500 * M, float: 0.2 }),
    '2.3-no-trade-days': atReview(
      { volume: (_, day) => (day === 3 ? 0 : undefined) },
      { 'no-trade-days': '0' },
    ),
    '2.3-liquidity': atReview({ liquidity: 0.25 }),
    '2.5': atReview({}, { 'minimum-weight': '0.1' }),
    '4.4': {
      ...atReview({ sector: 'technology' }, {}, {}, isIn('industrials')),
      index: 'storm-technology',
    },
    '4.6-size': atReview({ ...MEMBER, shares: 10 * M }),
    '4.6-float': atReview({ ...MEMBER, shares: 500 * M, float: 0.2 }),
    '4.6-liquidity': atReview({ ...MEMBER, liquidity: 0.1 }),
    '4.7': atReview(
      { ...MEMBER, liquidity: 0.25 },
      { 'failures-to-leave': '1', 'review-months': '1' },
    ),
    '4.8': atReview(MEMBER, {}, { rows: { shares: `2019-09-30,${code},${60 * M},` } }, recounted),
    '4.9': atReview(
      MEMBER,
      {},
      { rows: { iwf: `2019-09-02,${code},0.8` } },
      (past, day) => held(past, day).iwf === '0.8',
    ),
    '5.1.1': onNews(event('left-all-ordinaries')),
    '5.1.2': onNews(event('takeover', { percent: 95 })),
    '5.2.1': onNews(event('merger')),
    '5.2.2': onNews(event('merger', { other: 'NEW' }), joins, { NEW: { shares: 50 * M } }),
    '5.2.3': onNews(
      {
        ...NEW_SHARES,
        actions: [{ date, code, action: 'spin-off', new: 1, old: 1, amount: 0.1, other: 'NEW' }],
      },
      joins,
      NEW,
    ),
    '5.3.1': atReview({}, {}, { rows: { actions: `2019-09-02,${code},suspend,,,,` } }),
    '5.3.2': onNews(event('liquidation')),
    '5.4.1': { ...onNews(NEW_SHARES, joins, NEW), code: 'NEW' },
    '5.4.2': atReview({ listed: '2019-08-15' }),
    '5.4.3': onNews({ shares: [{ date, code, shares: 60 * M }] }, recounted),
    '5.4.4': {
      ...onNews({ ...NEW_SHARES, lines: [{ date, code: 'NEW', main: code }] }, joins, NEW),
      code: 'NEW',
    },
    '5.5.1': atReview(
      MEMBER,
      {},
      { rows: { classifications: `2019-08-29,${code},storm,technology` } },
      isIn('technology'),
    ),
    '5.5.2': onNews(
      { classifications: [{ date, code, scheme: 'storm', value: 'resources' }] },
      isIn('resources'),
    ),
  },
);
