import { type Draft, draft } from '../event';
import { Refusal } from '../refusal';
import { methodologyReviewed } from './events/minutes';
import { type GovernanceContext, requirePast } from './register';

export function reviewMethodology(
  context: GovernanceContext,
  given: { meeting: string; family?: string | undefined; conclusion: string },
): Draft[] {
  const { id: meeting, body, date } = context.register.meetings.named(given.meeting);
  const { families } = context.register.bodies.named(body);
  requirePast(context, date, `Meeting ${meeting}`);
  if (given.family !== undefined && !families.includes(given.family)) {
    throw new Refusal('outside-powers', `${body} does not govern ${given.family}.`, {
      remedy: `Name one of ${families.join(', ')}, or none.`,
    });
  }
  return (given.family ? [given.family] : families).map((family) =>
    draft(methodologyReviewed, { date, family }, { meeting, conclusion: given.conclusion }),
  );
}
