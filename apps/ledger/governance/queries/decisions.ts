import type { Decision } from '../../../../domain/governance/register';
import type { Named } from '../../../../domain/market/security';
import { INSIDERS } from '../../../../projections/access/require-role';
import { ofFamily } from '../../../../projections/answers/of-family';
import { decisionRow, DECISIONS } from '../../../../projections/answers/decisions';
import { governanceContext } from '../../../../projections/governance';
import { effectInWords, inWords } from '../../../../projections/recording/governance/follow';
import { is } from '../../../../projections/shape';
import { defineTable } from '../../../../projections/table';
import { verbatim } from '../../core/fields';
import { optional, required } from '../../core/parameters';
import { defineQuery, FROM, ONLY_FAMILY, TO } from '../../core/query';
import { motionInWords } from '../../../../projections/answers/action-words';

export const decisions = defineQuery({
  summary: 'Every decision, with its votes, clause and rationale',
  path: '/decisions',
  roles: INSIDERS,
  parameters: {
    family: ONLY_FAMILY,
    body: optional(verbatim, 'Only this body'),
    code: optional(verbatim, 'Only those that name this security'),
    from: FROM,
    to: TO,
  },
  table: DECISIONS,
  example: '--code AAA',
  run({ family, body: only, code, from = '', to }, { view }) {
    const context = governanceContext(view);
    if (only !== undefined) context.register.bodies.named(only);
    const names = ({ actions, effects }: Decision): boolean =>
      [...actions, ...effects.map((position) => view.book.event(position).data)].some(
        (each) => (each as Partial<Named>).code === code?.toUpperCase(),
      );
    const rows = ofFamily(view, family, context.register.decisions.all())
      .filter(({ body, date }) => (only ?? body) === body && from <= date && date <= (to ?? date))
      .filter((each) => code === undefined || names(each))
      .map((each) => decisionRow(context, each));
    return DECISIONS.of(rows);
  },
});

const EFFECTS = defineTable('Effect', {
  columns: {
    position: is.integer('An event that carries it out'),
    date: is.date('The day on which it counts'),
    type: is.text('Its type'),
    effect: is.text('It in plain words'),
  },
  details: is
    .object({ ...DECISIONS.fields, wording: is.listOf(is.text('An action as a minute puts it')) })
    .named('DecisionDetails'),
});

export const decision = defineQuery({
  summary: 'One decision, and each event that carries it out',
  path: '/decisions/{id}',
  roles: INSIDERS,
  parameters: { id: required(verbatim, "The decision's id") },
  table: EFFECTS,
  example: 'july-1',
  run({ id }, { view }) {
    const context = governanceContext(view);
    const made = context.register.decisions.named(id);
    const rows = made.effects.map((position) => {
      const event = view.book.event(position);
      return {
        position,
        date: event.date,
        type: event.type,
        effect: effectInWords(context, event),
      };
    });
    return EFFECTS.of(rows, {
      notes: [
        inWords(view, [view.book.event(made.position)]),
        `Rationale: ${made.rationale}`,
        `Evidence: the ledger at position ${made.evidenceAt}.`,
      ],
      details: { ...decisionRow(context, made), wording: motionInWords(context, made, made.date) },
    });
  },
});
