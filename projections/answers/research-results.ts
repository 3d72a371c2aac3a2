import { NO_DATE, END } from '../../domain/calendar/market-date';
import { type Decimal, roundHalfUp, ZERO } from '../../domain/decimal';
import type { Family } from '../../domain/family/family';
import type { IndexPlan } from '../../domain/family/plan';
import { Refusal } from '../../domain/refusal';
import { type YearResult, yearResults } from '../../domain/rulebooks/research/year-results';
import type { View } from '../view';
import { is } from '../shape';
import { defineTable, type TableOf } from '../table';

const PERCENT_DECIMALS = 4;

export const asPercent = (figure: Decimal | undefined): string | undefined =>
  figure && roundHalfUp(figure, PERCENT_DECIMALS);

export const isResearch = ({ plan }: Family): boolean => plan.method === 'long-short';

export function requireResearch(family: Family): Family {
  if (isResearch(family)) return family;
  throw new Refusal('not-research', `${family.id} does not follow analysts' recommendations.`, {
    field: 'family',
    remedy: 'Name a family that is defined under the research rulebook.',
  });
}

export interface PortfolioYear extends YearResult {
  readonly index: IndexPlan;
  readonly percent: Decimal;
}

/** Every portfolio's result in every financial year: by year, and the composite first. */
export function portfolioYears(view: View, id: string): PortfolioYear[] {
  const family = view.book.families().find((each) => each.id === id);
  if (!family) return [];
  const indices = family.indices();
  const ids = indices.map((index) => index.id);
  const histories = view.replay.histories(family, ids, NO_DATE, END);
  return indices
    .flatMap((index) =>
      yearResults(family, index, histories.get(index.id)!).map((result) => ({
        ...result,
        index,
        percent: result.closing.percent,
      })),
    )
    .sort((a, b) => a.year - b.year);
}

export const RESULT_CHANGES = defineTable('ResultChange', {
  columns: {
    year: is.integer('The calendar year in which the financial year ends'),
    index: is.text("The index's id"),
    name: is.text("The portfolio's name"),
    before: is.decimal('Its return as it was, in percent').optional(),
    after: is.decimal('Its return as it is').optional(),
    change: is.decimal('The difference, in percentage points').optional(),
  },
  details: is
    .object({ first: is.integer("The correction's first event"), last: is.integer('Its last') })
    .optional(),
});

/** The financial-year returns that differ between two views of the ledger. */
export function changedResults(
  before: View,
  after: View,
  families: readonly string[],
): TableOf<typeof RESULT_CHANGES> {
  const byKey = (view: View): Map<string, PortfolioYear> =>
    new Map(
      families
        .flatMap((id) => portfolioYears(view, id))
        .map((each) => [`${each.year} ${each.index.id}`, each]),
    );
  const [was, now] = [byKey(before), byKey(after)];
  const rows = [...new Map([...was, ...now])].flatMap(([key, { year, index }]) => {
    const [from, to] = [was.get(key)?.percent, now.get(key)?.percent];
    const change = (to ?? ZERO).minus(from ?? ZERO);
    if (asPercent(change) === asPercent(ZERO) && asPercent(from) === asPercent(to)) return [];
    return [
      {
        year,
        index: index.id,
        name: index.name,
        before: asPercent(from),
        after: asPercent(to),
        change: asPercent(change),
      },
    ];
  });
  return RESULT_CHANGES.of(rows.sort((a, b) => a.year - b.year));
}
