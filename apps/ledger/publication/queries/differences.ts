import { applyPolicy } from '../../../../domain/publication/recalculation-policy';
import { INSIDERS } from '../../../../projections/access/require-role';
import { findDiscrepancies } from '../../../../projections/discrepancies';
import { mendedDifferences } from '../../../../projections/mended-levels';
import { defineQuery } from '../../core/query';
import { is } from '../../../../projections/shape';
import { defineTable } from '../../../../projections/table';

const DIFFERENCES = defineTable('Difference', {
  columns: {
    index: is.text("The index's id"),
    variant: is.text('The variant'),
    date: is.date('The market date'),
    published: is.decimal('The figure that is official'),
    corrected: is
      .decimal('What the facts now give, unless the day no longer has a level')
      .optional(),
    route: is.oneOf(['restate', 'carry-forward', 'committee'], 'What policy allows'),
    why: is.text('The reason for that route'),
  },
  extras: {
    family: is.text("The family's id"),
    clause: is.text("The policy's clause"),
    windowEnds: is.moment('The last moment for restating without a decision').optional(),
  },
});

export const differences = defineQuery({
  summary: 'Published levels that corrections have changed, and what policy allows for each',
  path: '/differences',
  roles: INSIDERS,
  parameters: {},
  table: DIFFERENCES,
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
    return DIFFERENCES.of(rows);
  },
});
