import { INSIDERS } from '../../../../projections/access/require-role';
import { governanceContext } from '../../../../projections/governance';
import { is } from '../../../../projections/shape';
import { defineTable } from '../../../../projections/table';
import { verbatim } from '../../core/fields';
import { optional } from '../../core/parameters';
import { defineQuery } from '../../core/query';

const INTERESTS = defineTable('Interest', {
  columns: {
    id: is.text("The interest's id"),
    body: is.text("The body's id"),
    member: is.text('Whose it is'),
    interest: is.text('What it is'),
    codes: is.text('The securities from whose items they stand aside, with spaces between'),
    registered: is.date('When it was registered'),
    ended: is.date('When it ended').optional(),
  },
});

export const interests = defineQuery({
  summary: "The standing register of members' interests",
  path: '/interests',
  roles: INSIDERS,
  parameters: { body: optional(verbatim, 'Only this body') },
  table: INTERESTS,
  example: '--body committee',
  run({ body: only }, { view }) {
    const { register } = governanceContext(view);
    if (only !== undefined) register.bodies.named(only);
    const listed = register.interests.all().filter(({ body }) => body === (only ?? body));
    return INTERESTS.of(
      listed.map(({ id, body, member, interest, securities, registered, ended }) => ({
        ...{ id, body, member, interest, registered },
        codes: securities.map(({ code }) => code).join(' '),
        ended: ended?.date,
      })),
    );
  },
});
