import { type Company, FAMILY, type RulebookId } from './scenario';

type Row = Record<string, string | number>;

export interface Opening {
  companies: number;
  sizes: Record<string, number>;
  definition: { parameters: Record<string, string> } & Record<string, unknown>;
  /** The companies come largest first. */
  facts(companies: Company[], date: string): Record<string, Row[]>;
}

export interface FamilyKind {
  /** Trading days of notice that the rules give of a change between reviews. */
  notice: number;
  /** Its rules choose who fills a vacancy, or makes room, with an eye on the days ahead. */
  choosesAhead?: boolean;
  committee: { person: string; office?: string; represents?: string }[];
  /** By period, the day on which the committee meets to approve a review. */
  meetings: Record<string, string>;
  /** Values to which a committee might amend a parameter. */
  amendments: Record<string, string[]>;
  opening(full: boolean, variety: number): Opening;
}

export const indexId = (suffix: string) => (suffix ? `${FAMILY}-${suffix}` : FAMILY);

const members = (date: string, suffix: string, companies: Company[]): Row[] =>
  companies.map(({ code }) => ({ date, index: indexId(suffix), code, change: 'add' }));

const buffers = (index: string, size: number, lastRank = size) => ({
  [`size-${index}`]: `${size}`,
  [`entry-rank-${index}`]: `${lastRank - 1}`,
  [`exit-rank-${index}`]: `${lastRank + 2}`,
});

const CHAIR = { person: 'Chair', office: 'chair' };

export const ANALYSTS = { 'Analyst A': 'lead', 'Analyst B': 'senior', 'Analyst C': 'junior' };

export const FAMILIES: Record<RulebookId, FamilyKind> = {
  custom: {
    notice: 0,
    committee: [CHAIR],
    meetings: {},
    amendments: { 'tax-rate-super': ['0.1', '0.2'], 'company-tax-rate': ['0.25'] },
    opening: (full, variety) => ({
      companies: full ? 300 : 8,
      sizes: {},
      definition: {
        weighting: ['float-cap', 'equal', 'price'][variety % 3],
        variants: ['price', 'super'],
        parameters: {},
      },
      facts: (companies, date) => ({ constituents: members(date, '', companies.slice(0, -3)) }),
    }),
  },

  'sp-asx': {
    notice: 5,
    choosesAhead: true,
    committee: [
      { ...CHAIR, represents: 'S&P' },
      ...['S&P', 'S&P', 'ASX', 'ASX'].map((represents, at) => ({
        person: `Member ${at + 1}`,
        represents,
      })),
    ],
    meetings: { '2019-06': '2019-06-05', '2019-09': '2019-09-05' },
    amendments: {
      'acquisition-stake': ['0.7', '0.99'],
      'share-change-fraction': ['0.02', '0.3'],
      'float-event': ['0.01', '0.3'],
      'minimum-free-float': ['0.4'],
    },
    opening(full, variety) {
      const sizes: Record<string, number> = full
        ? { 20: 20, 50: 50, 100: 100, 200: 200, 300: 300 }
        : { 20: 2, 50: 3, 100: 5, 200: 6, 300: 8 };
      const small = Object.entries(sizes).map(([index, size]) => buffers(index, size));
      return {
        companies: full ? 400 : 16,
        sizes,
        definition: {
          variants: variety % 4 === 0 ? ['price', 'total-return'] : ['price'],
          parameters: full
            ? {}
            : Object.assign({ 'review-months': '1', 'new-listing-weeks': '2' }, ...small),
        },
        facts: (companies, date) => ({
          constituents: Object.entries(sizes).flatMap(([index, size]) =>
            members(date, index, companies.slice(0, size)),
          ),
        }),
      };
    },
  },

  'ftse-asfa': {
    notice: 1,
    choosesAhead: true,
    committee: [CHAIR, { person: 'Deputy', office: 'deputy' }],
    meetings: { '2019-06': '2019-06-12', '2019-09': '2019-09-11' },
    amendments: {
      'takeover-acceptances': ['0.7', '0.99'],
      'share-change-interim': ['0.05', '0.3'],
      'suspension-days': ['5', '20'],
      'cgt-annual-sale': ['0.5'],
    },
    opening(full, variety) {
      const [large, hundred, mid, broad, all] = full ? [50, 100, 150, 300, 340] : [2, 4, 4, 8, 10];
      const small = {
        ...buffers('50', large),
        ...buffers('100', hundred),
        ...buffers('mid-150', mid, large + mid),
        ...buffers('300', broad),
        ...{ 'liquidity-months': '1', 'liquidity-entry-months': '1', 'liquidity-exit-months': '0' },
        ...{ 'new-issue-months': '1', 'thin-market-count': '0' },
      };
      return {
        companies: full ? 420 : 15,
        sizes: { 50: large, 100: hundred, 'mid-150': mid, 300: broad },
        definition: {
          variants: variety % 8 === 0 ? ['price', 'super-cgt-unrealised'] : ['price'],
          parameters: full ? {} : small,
        },
        facts: (companies, date) => ({
          'exchange-rates': [{ date, rate: '0.7' }],
          constituents: [
            ...members(date, '50', companies.slice(0, large)),
            ...members(date, '100', companies.slice(0, hundred)),
            ...members(date, 'mid-150', companies.slice(large, large + mid)),
            ...members(date, '300', companies.slice(0, broad)),
            ...members(date, 'all', companies.slice(0, all)),
          ],
        }),
      };
    },
  },

  storm: {
    notice: 4,
    committee: [
      { person: 'Sponsor', represents: 'sponsor' },
      { person: 'Calculator', represents: 'calculator' },
    ],
    meetings: { '2019-09': '2019-09-17' },
    amendments: {
      'unconditional-stake': ['0.6', '0.99'],
      'large-share-change': ['0.01'],
      'fast-entry': ['automatic'],
      'exit-float': ['0.4'],
    },
    opening: (full, variety) => ({
      companies: full ? 400 : 12,
      sizes: {},
      definition: {
        parameters: full
          ? {}
          : {
              ...{ 'review-months': '1', 'technology-cap': '0.3' },
              'fast-entry': variety % 2 ? 'automatic' : 'proposed',
            },
      },
      facts: (companies, date) => ({
        classifications: companies.map(({ code, sector }) => ({
          date,
          code,
          scheme: 'storm',
          value: sector,
        })),
        constituents: companies
          .filter((_, rank) => rank % 4 !== 3)
          .flatMap((company) => members(date, company.sector, [company])),
      }),
    }),
  },

  research: {
    notice: 0,
    committee: [CHAIR],
    meetings: {},
    amendments: { 'short-capital': ['market-value'], 'sell-position': ['50000'] },
    opening: (full) => ({
      companies: full ? 150 : 6,
      sizes: {},
      definition: { parameters: {} },
      facts: (companies, date) => ({
        analysts: Object.entries(ANALYSTS).map(([analyst, status]) => ({ date, analyst, status })),
        recommendations: companies.slice(1).map(({ code }, at) => ({
          date,
          code,
          analysts: Object.keys(ANALYSTS)[at % 3]!,
          recommendation: ['Buy', 'Sell', 'Hold', 'Sell'][at % 4]!,
        })),
      }),
    }),
  },
};
