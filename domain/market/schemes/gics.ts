import { badCell } from '../facts/fact-kind';

export const GICS_SECTORS: Readonly<Record<string, string>> = {
  '10': 'Energy',
  '15': 'Materials',
  '20': 'Industrials',
  '25': 'Consumer Discretionary',
  '30': 'Consumer Staples',
  '35': 'Health Care',
  '40': 'Financials',
  '45': 'Information Technology',
  '50': 'Communication Services',
  '55': 'Utilities',
  '60': 'Real Estate',
};

/** Industry groups, and the industries that an index turns on, by their names in any edition. */
const OTHER_NAMES: Readonly<Record<string, readonly string[]>> = {
  '151010': ['Chemicals'],
  '151020': ['Construction Materials'],
  '151030': ['Containers & Packaging'],
  '151040': ['Metals & Mining'],
  '151050': ['Paper & Forest Products'],
  '2010': ['Capital Goods'],
  '2020': ['Commercial & Professional Services', 'Commercial Services & Supplies'],
  '2030': ['Transportation'],
  '2510': ['Automobiles & Components'],
  '2520': ['Consumer Durables & Apparel'],
  '2530': ['Consumer Services', 'Hotels, Restaurants & Leisure'],
  '2540': ['Media'],
  '2550': ['Retailing', 'Consumer Discretionary Distribution & Retail'],
  '3010': [
    'Food & Staples Retailing',
    'Food & Drug Retailing',
    'Consumer Staples Distribution & Retail',
  ],
  '3020': ['Food, Beverage & Tobacco'],
  '3030': ['Household & Personal Products'],
  '3510': ['Health Care Equipment & Services'],
  '3520': ['Pharmaceuticals, Biotechnology & Life Sciences', 'Pharmaceuticals & Biotechnology'],
  '4010': ['Banks'],
  '4020': ['Diversified Financials', 'Financial Services'],
  '4030': ['Insurance'],
  '4510': ['Software & Services'],
  '4520': ['Technology Hardware & Equipment'],
  '4530': ['Semiconductors & Semiconductor Equipment'],
  '5010': ['Telecommunication Services'],
  '5020': ['Media & Entertainment'],
  '6010': [
    'Equity Real Estate Investment Trusts (REITs)',
    'Real Estate Investment Trusts',
    'REITs',
    'Property Trusts',
  ],
  '6020': ['Real Estate Management & Development'],
};

/** Lists differ in case, punctuation, spacing and "and". */
const plain = (name: string): string => name.toLowerCase().replace(/\band\b|[^a-z]/g, '');

const CODES_BY_NAME = new Map([
  ...Object.entries(GICS_SECTORS).map(([code, name]) => [plain(name), code] as const),
  ...Object.entries(OTHER_NAMES).flatMap(([code, names]) =>
    names.map((name) => [plain(name), code] as const),
  ),
]);

/**
 * A GICS code has two digits for each tier: sector, industry group, industry and sub-industry. The
 * lower tiers are revised every few years, so only the sector is checked.
 */
export function gicsCode(value: string): string {
  const code = /\d/.test(value) ? value : CODES_BY_NAME.get(plain(value));
  if (code && /^(\d\d){1,4}$/.test(code) && Object.hasOwn(GICS_SECTORS, code.slice(0, 2)))
    return code;
  throw badCell(
    `"${value}" is no GICS code, sector or industry group.`,
    `Give a name, or 2, 4, 6 or 8 digits that begin with one of ${Object.keys(GICS_SECTORS).join(', ')}. Leave out a company that has no classification.`,
  );
}
