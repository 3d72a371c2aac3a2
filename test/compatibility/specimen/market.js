// A generated market for the four rulebooks, and a custom index with every other kind of fact.
const { DEMO_FAMILIES } = require('../../../dist/apps/demo/families');
const { MarketFeed } = require('../../../dist/apps/demo/market-feed');
const { researchFiles } = require('../../../dist/apps/demo/research-desk');
const { marketFiles } = require('../../../dist/domain/generation/generated-market');
const { openingMembers } = require('../../../dist/domain/generation/opening-members');
const { SeededRandom } = require('../../../dist/domain/generation/seeded-random');

const SEED = 1;
/** They span the September reviews. */
const [BASE, LAST] = ['2025-08-15', '2025-09-24'];

/** OWD more than doubles, which is a finding. */
const LEAP = '2025-09-12';

const table = (text) => text.replace(/^ +/gm, '');

const OWN_FACTS = {
  // A feed hands over at once a file that does not start with its date.
  holidays: 'calendar,date,name\nasx,2025-12-23,Outage',
  'trading-days': 'calendar,date,name\nasx,2025-12-26,Special session',
  securities: table(`code,name,listed,type
    OWA,Alpha,${BASE},
    OWB,Beta,${BASE},partly-paid
    OWC,Gamma,${BASE},tracking
    OWD,Delta,${BASE},`),
  shares: table(`date,code,shares,index
    ${BASE},OWA,1000,
    ${BASE},OWB,3000,
    ${BASE},OWC,700,
    ${BASE},OWD,500,
    2025-08-19,OWD,450.5,own`),
  constituents: `date,index,code\n${[...'ABCD'].map((each) => `${BASE},own,OW${each}`).join('\n')}`,
  'official-levels': 'date,index,level\n2025-08-14,own,99.5',
  actions: table(`date,code,action,new,old,amount,other
    2025-08-18,OWA,rights,1,4,8,
    2025-08-18,OWB,spin-off,1,20,1,NEWCO
    2025-08-18,OWC,suspend,,,,
    2025-08-19,OWA,special-dividend,,,0.1,
    2025-08-19,OWC,delist,,,0,
    2025-08-22,OWB,rename,,,,OWX`),
  dividends: 'date,code,amount,franking,currency\n2025-08-20,OWA,0.1,100,USD',
  'last-trades': 'date,code,price\n2025-08-19,OWB,4.6',
  holders: `date,code,holder,type,percent\n${BASE},OWA,Founders,founder,20`,
  lines: `date,code,main\n${BASE},OWC,OWA`,
  'exchange-rates': `date,rate\n${BASE},0.66`,
  'economic-interests': `date,code,percent\n${BASE},OWC,50`,
  'close-outs': 'date,code,note\n2025-08-18,OWC,Conflict of interest',
  calls: `date,code,due,amount\n${BASE},OWB,2026-03-02,1`,
  'buy-backs': 'date,code,shares,price,capital,dividend,tax-value\n2025-08-21,OWA,100,8,1,7,9',
};

const ownPrices = (days) =>
  days.flatMap((day, at) => [
    `${day},OWA,${(10 + (at % 5) / 20).toFixed(2)},100`,
    `${day},${day < '2025-08-22' ? 'OWB' : 'OWX'},${(5 - (at % 3) / 200).toFixed(3)},100`,
    `${day},OWD,${((day < LEAP ? 3 : 7) + at / 100).toFixed(2)},`,
    ...(at === 0 ? [`${day},OWC,0.2,0`] : []),
  ]);

function specimenMarket() {
  const { files, ranked, days, moves } = marketFiles({
    ...{ seed: SEED, securities: 30, from: '2025-05-30', base: BASE, through: LAST },
    ...{ shareChangesPerQuarter: 6, splitsPerYear: 6, dividends: true },
  });
  const first = days.indexOf(BASE);
  const codes = ranked.map(({ code }) => code);
  const desk = { days: days.slice(first), moves: moves.slice(first), codes: codes.slice(3, 21) };
  // A feed takes its prices in order of date.
  const [header, ...prices] = files.prices.trimEnd().split('\n');
  const feeds = [
    {
      ...files,
      prices: [header, ...[...prices, ...ownPrices(desk.days)].sort()].join('\n'),
      constituents: openingMembers(ranked, BASE, DEMO_FAMILIES),
      ...researchFiles(desk, new SeededRandom(SEED)),
    },
    OWN_FACTS,
  ].map((each) => new MarketFeed(each));
  return { days: desk.days, codes, feeds };
}

module.exports = { BASE, LAST, LEAP, SEED, specimenMarket };
