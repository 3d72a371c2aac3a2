import { parameterAmended } from '../../../../domain/family/determinations';
import { rulebookNamed } from '../../../../domain/rulebooks/registry';
import { INSIDERS } from '../../../../projections/access/require-role';
import { date } from '../../core/fields';
import { optional } from '../../core/parameters';
import { defineQuery, FAMILY } from '../../core/query';

export const parameters = defineQuery({
  summary: "A family's rules in force on a date: each parameter with its value and clause",
  path: '/families/{family}/parameters',
  roles: INSIDERS,
  parameters: { family: FAMILY, on: optional(date, 'The default is today') },
  example: 'asx --on 2019-09-20',
  run({ family: id, on }, { view }) {
    const family = view.book.family(id);
    const date = on ?? view.today;
    const rulebook = rulebookNamed(family.definition.rulebook);
    const amendments = family.table(parameterAmended).between('', date);
    const { values } = family.parametersOn(date);
    const rows = Object.entries(rulebook.parameters).map(([name, { clause, meaning, takes }]) => {
      const amendment = amendments.findLast(({ data }) => data.name === name);
      return {
        name,
        value: values[name],
        since: amendment?.date,
        decision: amendment?.data.basis.decision,
        clause,
        meaning,
        takes,
      };
    });
    return {
      columns: ['name', 'value', 'since', 'decision', 'clause', 'meaning'],
      rows,
      notes: [`An exception can set aside: ${Object.keys(rulebook.rules).join(', ')}.`],
      details: { rules: rulebook.rules },
    };
  },
});
