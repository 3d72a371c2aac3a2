import type { Facts } from '../../../support/memory/facts';
import { COMMITTEE, S } from '../../rulebooks/sp-asx/market';
import { miniature } from '../miniature';
import { type Case, JULY, NO_INDEX, proposedBy, row, testEveryException } from './table';

const code = S(5);
const held = (past: any, day: string, each = code) => row(past, 'asx-100', each, day);
const leaves: Case['applied'] = (past, day) => !held(past, day);
const recounted: Case['applied'] = (past, day) => held(past, day).shares !== '995000000';
const refloated: Case['applied'] = (past, day) => held(past, day).iwf !== '1';

const atReview = (setting: Parameters<typeof miniature>[0], more: Partial<Case> = {}): Case => ({
  market: () => miniature({ from: '2019-08-28', through: '2019-09-23', ...setting }),
  code,
  applied: leaves,
  ...more,
});
const onNews = (news: Facts, more: Partial<Case> = {}): Case => ({
  market: () => miniature({ from: JULY.base, through: JULY.end }),
  code,
  news,
  applied: leaves,
  ...more,
});
const date = JULY.news;
const event = (name: string, percent?: number) => ({
  'company-events': [{ date, code, event: name, percent }],
});
const shares = (reason: string) => ({ shares: [{ date, code, shares: 1200e6, reason }] });

testEveryException(
  {
    id: 'asx',
    rulebook: 'sp-asx',
    committee: COMMITTEE,
    index: 'asx-100',
    derived: 'asx-100-ew',
    bystander: S(1),
    review: {
      period: '2019-09',
      meeting: '2019-09-06',
      eve: '2019-09-20',
      effective: '2019-09-23',
    },
  },
  {
    listing: atReview({ stocks: { 5: { type: 'etf' } } }),
    'new-listing': atReview(
      { stocks: { 13: { shares: 995.5e6, listed: '2019-08-28' } } },
      { code: S(13), applied: (past, day) => !held(past, day, S(13)) },
    ),
    'free-float': atReview({ stocks: { 5: { shares: 4975e6, iwf: 0.2 } } }),
    liquidity: atReview({ stocks: { 5: { liquidity: 0.1 } } }),
    'exit-rank': atReview({ stocks: { 5: { shares: 1e6 } } }),
    'half-weighting': atReview(
      { stocks: { 5: { liquidity: 0.4 } } },
      { applied: (past) => past.docket({ kind: 'proposal' }).length > 0 },
    ),
    'iwf-review': atReview(
      { from: '2020-02-26', through: '2020-03-23', facts: { iwf: [`2020-02-28,${code},0.999`] } },
      {
        review: {
          period: '2020-03',
          meeting: '2020-03-06',
          eve: '2020-03-20',
          effective: '2020-03-23',
        },
        applied: refloated,
        refused: NO_INDEX,
      },
    ),
    'share-true-up': atReview(
      { facts: { shares: [`2019-08-29,${code},1200000000,other`] } },
      { applied: recounted, refused: NO_INDEX },
    ),
    'float-event': onNews(
      { iwf: [{ date, code, iwf: 0.8 }] },
      { applied: refloated, refused: NO_INDEX },
    ),
    'share-change': onNews(shares('placement'), { applied: recounted, refused: NO_INDEX }),
    'reinvestment-plan': onNews(shares('reinvestment-plan'), {
      applied: recounted,
      refused: NO_INDEX,
    }),
    acquisition: onNews(event('unconditional-takeover', 92)),
    'voluntary-administration': onNews(event('administration')),
    restructuring: onNews(event('restructuring'), {
      applied: (past, day) => proposedBy(past, 'asx', day).length > 0,
    }),
    'index-size': onNews(event('administration'), {
      applied: (past, day) => past.constituentsOf('asx-100', day).length === 6,
      refused: ['code', 'code and index', 'derived', 'code and derived', 'another code'],
    }),
  },
);
