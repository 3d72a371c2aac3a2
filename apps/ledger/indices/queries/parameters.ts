import { NO_DATE } from '../../../../domain/calendar/market-date';
import { parameterAmended } from '../../../../domain/family/determinations';
import { rulebookNamed } from '../../../../domain/rulebooks/registry';
import { INSIDERS } from '../../../../projections/access/require-role';
import { is } from '../../../../projections/shape';
import { defineTable } from '../../../../projections/table';
import { date } from '../../core/fields';
import { optional } from '../../core/parameters';
import { defineQuery, FAMILY } from '../../core/query';

const PARAMETERS = defineTable('Parameter', {
  columns: {
    name: is.text('Its name'),
    value: is.text('Its value on that date').optional(),
    since: is.date('When it was last amended').optional(),
    decision: is.text('The decision that amended it').optional(),
    clause: is.text('Where the methodology sets it'),
    meaning: is.text('What it governs'),
  },
  extras: {
    takes: is.either(
      is.text('The kind of value that it takes'),
      is.listOf(is.text('A word that it takes')),
    ),
  },
  details: is.object({
    rules: is.mapOf(is.text('The clause of a rule that an exception can set aside')),
  }),
});

export const parameters = defineQuery({
  summary: "A family's rules in force on a date: each parameter with its value and clause",
  path: '/families/{family}/parameters',
  roles: INSIDERS,
  parameters: { family: FAMILY, on: optional(date, 'The default is today') },
  table: PARAMETERS,
  example: 'asx --on 2019-09-20',
  run({ family: id, on }, { view }) {
    const family = view.book.family(id);
    const date = on ?? view.today;
    const rulebook = rulebookNamed(family.definition.rulebook);
    const amendments = family.table(parameterAmended).between(NO_DATE, date);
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
    return PARAMETERS.of(rows, {
      notes: [`An exception can set aside: ${Object.keys(rulebook.rules.named).join(', ')}.`],
      details: {
        rules: Object.fromEntries(
          Object.entries(rulebook.rules.named).map(([rule, { meaning }]) => [rule, meaning]),
        ),
      },
    });
  },
});
