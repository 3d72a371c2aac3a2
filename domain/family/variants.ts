import { Refusal } from '../refusal';
import type { VariantPlan } from './plan';
import type { Bracket } from './shared-parameters';

const taxed = (bracket: Bracket): VariantPlan => ({ id: bracket, income: 'taxed', bracket });

export const STANDARD_VARIANTS: readonly VariantPlan[] = [
  { id: 'price', income: 'none' },
  { id: 'total-return', income: 'cash' },
  { id: 'net-return', income: 'net' },
  taxed('tax-exempt'),
  taxed('super'),
  taxed('mid-tax'),
  taxed('high-tax'),
];

/** The named variants, in the order given, from those that a rulebook offers. */
export function chooseVariants(
  ids: readonly string[],
  offered: readonly VariantPlan[] = STANDARD_VARIANTS,
): VariantPlan[] {
  return ids.map((id) => {
    const variant = offered.find((each) => each.id === id);
    if (variant) return variant;
    throw new Refusal('unknown-variant', `There is no variant ${id}.`, {
      field: 'variant',
      remedy: `Use one of: ${offered.map((each) => each.id).join(', ')}.`,
    });
  });
}
