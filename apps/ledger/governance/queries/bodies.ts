import { vacancy } from '../../../../domain/governance/seats';
import { BODIES, bodyRow } from '../../../../projections/answers/bodies';
import { governanceContext } from '../../../../projections/governance';
import { INSIDERS } from '../../../../projections/access/require-role';
import { ofFamily } from '../../../../projections/answers/of-family';
import { date } from '../../core/fields';
import { optional } from '../../core/parameters';
import { defineQuery, ONLY_FAMILY } from '../../core/query';

export const bodies = defineQuery({
  summary: 'The committees and appeal bodies, with their members on a date and their constitutions',
  path: '/bodies',
  roles: INSIDERS,
  parameters: { family: ONLY_FAMILY, on: optional(date, 'The default is today') },
  table: BODIES,
  example: '--on 2019-07-08',
  run({ family, on }, { view }) {
    const date = on ?? view.today;
    const all = ofFamily(view, family, governanceContext(view).register.bodies.all());
    return BODIES.of(
      all.map((body) => bodyRow(body, date)),
      { notes: all.flatMap((body) => vacancy(body, date)?.message ?? []) },
    );
  },
});
