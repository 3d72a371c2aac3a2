import type { VariantPlan } from '../../family/plan';
import type { Outline } from '../rulebook';
import type { Sector } from './sectors';
import type { Family } from './terms';

/** An index is known here by what follows the family's id. */
export const STATED = ['50', '100', 'mid-150', '300', 'all'] as const;
export type Stated = (typeof STATED)[number];

/** 6.7.7. The 50 comes before the Mid Cap 150, into which it spills. */
export const FIXED_SIZE = ['50', 'mid-150', '100', '300'] as const;

/** An index, with the one whose leavers it takes (6.7.4). */
export const spillingInto = (index: Stated): Stated[] =>
  index === 'mid-150' ? ['50', index] : [index];

/** 1.3.5, 1.3.7 and 1.3.8. They follow the stated indices by themselves (6.7.6, 7.2.2). */
export const DERIVED = {
  '200': { of: ['50', 'mid-150'], except: [], rule: '6.7.6' },
  small: { of: ['all'], except: ['50', 'mid-150'], rule: '6.7.9' },
  'all-ex-100': { of: ['all'], except: ['100'], rule: '6.7.11' },
} as const;
export type Derived = keyof typeof DERIVED;

export const TITLES: Readonly<Record<Stated | Derived, string>> = {
  '50': 'Large Cap 50',
  '100': '100',
  'mid-150': 'Mid Cap 150',
  '200': '200',
  '300': '300',
  small: 'Small Cap',
  all: 'All-Share',
  'all-ex-100': 'All-Share ex 100',
};

export const indexId = ({ id }: Pick<Family, 'id'>, index: Stated | Derived): string =>
  `${id}-${index}`;

/** The eight indices of 1.3, and then each of them for each sector (1.3.10). */
export function outlineIndices(
  family: { readonly id: string; readonly name: string },
  variants: Readonly<Record<'headline' | 'sector', readonly VariantPlan[]>>,
  sectors: readonly Sector[],
): Outline['indices'] {
  const ids = (indices: readonly Stated[]): string[] =>
    indices.map((index) => indexId(family, index));
  const headline = (index: Stated | Derived): Outline['indices'][number] => ({
    id: indexId(family, index),
    name: `${family.name} ${TITLES[index]}`,
    weighting: 'float-cap',
    variants: variants.headline,
  });
  const headlines = [
    ...STATED.map(headline),
    ...Object.entries(DERIVED).map(([index, { of, except }]) => ({
      ...headline(index as Derived),
      members: { of: ids(of), except: ids(except) },
    })),
  ];
  const sectorVersions = headlines.flatMap((parent) =>
    sectors.map(({ prefixes, id, name }) => ({
      id: `${parent.id}-${id}`,
      name: `${parent.name} ${name}`,
      weighting: parent.weighting,
      variants: variants.sector,
      members: { of: [parent.id], sector: { scheme: 'icb' as const, only: prefixes } },
    })),
  );
  return [...headlines, ...sectorVersions];
}
