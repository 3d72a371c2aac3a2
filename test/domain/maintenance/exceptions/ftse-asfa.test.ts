import type { Facts } from '../../../support/memory/facts';
import { committee, type Company, ftse, type Scene } from '../../rulebooks/ftse-asfa/market';
import { type Case, JULY, NO_INDEX, proposedBy, row, testEveryException } from './table';

/** A member of the Mid Cap 150, with eight million shares. */
const code = 'C005';
const held = (past: any, day: string, each = code) => row(past, 'ftse-200', each, day);
const isOut =
  (each: string): Case['applied'] =>
  (past, day) =>
    !held(past, day, each);
const isIn =
  (each: string): Case['applied'] =>
  (past, day) =>
    !!held(past, day, each);
const recounted: Case['applied'] = (past, day) => held(past, day).shares !== '8000000';

const atReview = (scene: Scene, more: Partial<Case>): Case => ({
  market: () => ftse({ from: '2019-08-01', base: '2019-08-28', through: '2019-09-23', ...scene }),
  code,
  applied: isOut(code),
  ...more,
});
/** An outsider that ranks fifth, and so would enter. */
const outsider = (company: Company, scene: Scene = {}, applied = isOut('OUT')) =>
  atReview(
    { companies: { OUT: { shares: 8.5e6, ...company } }, ...scene },
    { code: 'OUT', applied },
  );
const onNews = (news: Facts, more: Partial<Case> = {}, scene: Scene = {}): Case => ({
  market: () => ftse({ base: JULY.base, through: JULY.end, ...scene }),
  code,
  news,
  applied: isOut(code),
  ...more,
});
const date = JULY.news;
const bid = (other?: string) => ({
  'company-events': [{ date, code, event: 'unconditional-takeover', percent: 90, other }],
});

testEveryException(
  {
    id: 'ftse',
    rulebook: 'ftse-asfa',
    committee: committee(JULY.base),
    index: 'ftse-mid-150',
    derived: 'ftse-200',
    bystander: 'C001',
    review: {
      period: '2019-09',
      meeting: '2019-09-11',
      eve: '2019-09-20',
      effective: '2019-09-23',
    },
  },
  {
    '3.1': outsider({ domicile: 'NZ' }),
    '3.4': outsider({ type: 'etf' }),
    '3.5': outsider({ type: 'stapled' }),
    '5.2.1': atReview(
      { files: { shares: `date,code,shares\n2019-08-29,${code},8400000` } },
      { applied: recounted, refused: NO_INDEX },
    ),
    '5.2.4': onNews(
      { shares: [{ date, code, shares: 9e6 }] },
      { applied: recounted, refused: NO_INDEX },
    ),
    '6.3': outsider({}, { parameters: { 'size-entry': 0.3 } }),
    '6.4': outsider({ volume: 0 }),
    '6.5': outsider({ float: 0.04 }),
    '6.6.1': atReview(
      { files: { iwf: `date,code,iwf\n2019-08-29,${code},0.6` } },
      { applied: (past, day) => held(past, day).iwf === '0.75', refused: NO_INDEX },
    ),
    '6.6.2': outsider(
      { shares: 1e5 },
      { files: { lines: `date,code,main\n2019-08-01,OUT,${code}` } },
    ),
    '6.7.2': outsider({}, {}, isIn('OUT')),
    '6.7.3': atReview({ companies: { [code]: { shares: 5e5 } } }, {}),
    '7.1.1': onNews(
      { shares: [{ date, code: 'NEW', shares: 5e7 }] },
      {
        code: 'NEW',
        index: 'ftse-50',
        applied: (past, day) =>
          proposedBy(past, 'ftse', day).some(({ index }) => index === 'ftse-50'),
      },
      { companies: { NEW: { listed: date } } },
    ),
    '7.2.1': onNews(bid()),
    '7.2.4': outsider(
      {},
      {
        files: {
          'company-events': 'date,code,event,percent\n2019-08-01,OUT,unconditional-takeover,90',
        },
      },
    ),
    '7.3.2': onNews(
      bid('BID'),
      { applied: isIn('BID'), once: true },
      { companies: { BID: { shares: 5e6 } } },
    ),
    '7.3.3': onNews(
      { actions: [{ date, code, action: 'spin-off', new: 1, old: 1, amount: 1, other: 'KID' }] },
      { applied: isIn('KID') },
      { companies: { KID: { listed: date, close: 1 } } },
    ),
    '7.4.2': onNews(
      { actions: [{ date, code, action: 'suspend' }] },
      {},
      { parameters: { 'suspension-days': 2 } },
    ),
  },
);
