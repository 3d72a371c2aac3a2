import type { Definition, Derivation, Weighting } from '../../family/plan';
import { chooseVariants } from '../../family/variants';
import { GICS_SECTORS } from '../../market/schemes/gics';
import type { Outline } from '../rulebook';
import type { Family } from './terms';

/** The indices whose members are chosen, from the innermost out. Each holds all of the one before. */
export const SIZES = [20, 50, 100, 200, 300] as const;
export type Size = (typeof SIZES)[number];

export const indexOfSize = (family: Family, size: Size): string => `${family.id}-${size}`;

/** An index that follows from the chosen ones. */
interface SizeSegment {
  readonly suffix: string;
  readonly title: string;
  readonly of: Size;
  readonly except?: Size;
  readonly weighting?: Weighting;
}

const SEGMENTS: readonly SizeSegment[] = [
  { suffix: 'mid-50', title: 'MidCap 50', of: 100, except: 50 },
  { suffix: 'small', title: 'Small Ordinaries', of: 300, except: 100 },
  { suffix: '100-ew', title: '100 Equal Weight', of: 100, weighting: 'equal' },
];

type Sector = readonly [
  suffix: string,
  title: string,
  Omit<NonNullable<Derivation['sector']>, 'scheme'>,
];

/** The Energy sector, and the Metals & Mining industry. */
export const RESOURCES = ['10', '151040'];

/** Real estate was a group within Financials until 2016, and has been a sector since. */
const REAL_ESTATE = ['4040', '60'];
/** Managers and developers of property, which are not trusts, under each edition's codes. */
const DEVELOPERS_IN_FINANCIALS = ['40401020', '404030'];
const DEVELOPERS = [...DEVELOPERS_IN_FINANCIALS, '601020', '6020'];

const SECTORS: readonly Sector[] = [
  ...Object.entries(GICS_SECTORS).map(([code, name]): Sector => {
    // Plain "Industrials" is the older Australian term for all that is not Resources.
    const title = name === 'Industrials' ? 'Industrials Sector' : name;
    return [title.toLowerCase().replaceAll(' ', '-'), title, { only: [code] }];
  }),
  ['property-trusts', 'Property Trusts', { only: REAL_ESTATE, not: DEVELOPERS }],
  [
    'financials-ex-property-trusts',
    'Financials excluding Property Trusts',
    { only: ['40', ...DEVELOPERS_IN_FINANCIALS], not: ['4040'] },
  ],
];

const RESOURCES_AND_INDUSTRIALS: readonly Sector[] = [
  ['resources', 'Resources', { only: RESOURCES }],
  ['industrials', 'Industrials', { not: RESOURCES }],
];

export function outline({ id, name = 'S&P/ASX', variants }: Definition): Outline {
  type Index = Outline['indices'][number];
  const index = (
    suffix: string | Size,
    title: string | Size,
    members?: Derivation,
    weighting: Weighting = 'float-cap',
  ): Index => ({
    id: `${id}-${suffix}`,
    name: `${name} ${title}`,
    weighting,
    variants: chooseVariants(
      variants ?? ['price', 'total-return', ...(weighting === 'equal' ? ['net-return'] : [])],
    ),
    ...(members && { members }),
  });
  const sized = [
    ...SIZES.map((size) => index(size, size)),
    ...SEGMENTS.map(({ suffix, title, of, except, weighting }) =>
      index(
        suffix,
        title,
        { of: [`${id}-${of}`], ...(except && { except: [`${id}-${except}`] }) },
        weighting,
      ),
    ),
  ];
  const split = (parents: readonly string[], sectors: readonly Sector[]): Index[] =>
    sized
      .filter((parent) => parents.some((suffix) => parent.id === `${id}-${suffix}`))
      .flatMap((parent) =>
        sectors.map(([suffix, title, codes]) => ({
          ...parent,
          id: `${parent.id}-${suffix}`,
          name: `${parent.name} ${title}`,
          members: { of: [parent.id], sector: { scheme: 'gics' as const, ...codes } },
        })),
      );
  return {
    method: 'divisor',
    holdings: 'determined',
    specialDividends: 'capital',
    policy: 'window',
    indices: [
      ...sized,
      ...split(['200', '300'], SECTORS),
      ...split(['100', '200', '300', 'mid-50', 'small'], RESOURCES_AND_INDUSTRIALS),
    ],
  };
}
