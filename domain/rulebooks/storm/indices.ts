import type { DecimalText } from '../../decimal';
import type { Definition } from '../../family/plan';
import { chooseVariants } from '../../family/variants';
import { STORM_SECTORS } from '../../market/facts/classifications';
import type { Outline } from '../rulebook';
import type { Family } from './terms';

export const SECTORS = STORM_SECTORS;
export type Sector = (typeof SECTORS)[number];

export const indexOf = ({ id }: Pick<Family, 'id'>, part: Sector | 'broad'): string =>
  `${id}-${part}`;

export const bySector = <Value>(valueOf: (sector: Sector) => Value): Record<Sector, Value> => ({
  industrials: valueOf('industrials'),
  resources: valueOf('resources'),
  technology: valueOf('technology'),
});

/** The portion of a security that each sector index holds. An outsider's is empty. */
export type Placing = Readonly<Partial<Record<Sector, DecimalText>>>;

export const isSplit = (placing: Placing): boolean => Object.keys(placing).length > 1;

/** A member's sector. One that is split belongs to Technology (4.6). */
export const homeOf = (placing: Placing): Sector | undefined =>
  SECTORS.findLast((sector) => placing[sector]);

/** Three sector indices, and the Broadmarket as their sum (1.1, 1.2). */
export function outline(definition: Definition): Outline {
  const { name = 'Storm Australian', variants = ['total-return'] } = definition;
  const index = (part: Sector | 'broad', title: string): Outline['indices'][number] => ({
    id: indexOf(definition, part),
    name: `${name} ${title}`,
    weighting: 'float-cap',
    // The hurdles move with the price indices, so these are always calculated.
    variants: chooseVariants([...new Set(['price', ...variants])]),
  });
  const sectors = [
    index('industrials', 'Industrials'),
    index('resources', 'Resources'),
    index('technology', 'Technology'),
  ];
  return {
    method: 'divisor',
    holdings: 'determined',
    specialDividends: 'capital',
    suspended: 'last-price',
    policy: 'window',
    indices: [
      ...sectors,
      { ...index('broad', 'Broadmarket'), members: { of: sectors.map(({ id }) => id) } },
    ],
  };
}
