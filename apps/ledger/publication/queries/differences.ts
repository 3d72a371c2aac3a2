import { applyPolicy } from '../../../../domain/publication/recalculation-policy';
import { INSIDERS } from '../../../../projections/access/require-role';
import { findDiscrepancies } from '../../../../projections/discrepancies';
import { mendedDifferences } from '../../../../projections/mended-levels';
import { defineQuery } from '../../core/query';

export const differences = defineQuery({
  summary: 'Published levels that corrections have changed, and what policy allows for each',
  path: '/differences',
  roles: INSIDERS,
  parameters: {},
  example: '--format csv',
  run(_, { view }) {
    const discrepancies = view.book
      .families()
      .flatMap((family) => [
        ...findDiscrepancies(view, family),
        ...mendedDifferences(view, family),
      ]);
    const rows = discrepancies.flatMap((discrepancy) => {
      const { route, why, clause, windowEnds } = applyPolicy(discrepancy, view.now);
      const { family, index } = discrepancy;
      return discrepancy.differences.map((each) => ({
        family: family.id,
        index,
        ...each,
        route,
        why,
        clause,
        windowEnds,
      }));
    });
    return {
      columns: ['index', 'variant', 'date', 'published', 'corrected', 'route', 'why'],
      rows,
    };
  },
});
