import { describeAction } from '../../../../domain/constitution/actions';
import { businessOf } from '../../../../domain/governance/agenda';
import { changedEvidence } from '../../../../domain/governance/evidence';
import { itemStatus } from '../../../../domain/governance/meetings';
import type { Meeting, GovernanceContext } from '../../../../domain/governance/register';
import { tallyOf } from '../../../../domain/governance/tally';
import { unconsulted } from '../../../../domain/governance/voting';
import { inWords } from '../../../../projections/recording/governance/follow';
import { plural } from '../../../../domain/wording';
import { type Holding, is } from '../../../../projections/shape';
import { MOTION, PAPER } from '../../../../projections/answers/motion-shapes';

const CHANGES_LISTED = 20;

const CONFLICT = is.object({
  item: is.text("The item's id"),
  member: is.text('Who declared it'),
  interest: is.text('The interest'),
  recused: is.flag('They stood aside'),
});
const CONSULTATION = is.object({
  item: is.text("The item's id"),
  party: is.text('Who was consulted'),
  view: is.text('What they said'),
});
const QUORUM = is.object({
  needed: is.integer('The members that a decision needs'),
  counted: is.integer('Those who count so far'),
  met: is.flag('It could be decided now'),
});
const CHANGE = is.object({
  position: is.integer('An event since the evidence was fixed'),
  text: is.text('It in plain words'),
});

/** An item as the agenda and the minutes show it. */
export const AGENDA_ENTRY = {
  ...MOTION,
  status: is.text('open, carried, lost or withdrawn'),
  withdrawn: is.text('Why it was withdrawn').optional(),
  motion: is.listOf(is.text('An action in plain words')),
  papers: is.listOf(is.object(PAPER)),
  conflicts: is.listOf(CONFLICT),
  consultations: is.listOf(CONSULTATION),
  quorum: QUORUM.optional(),
  yetToVote: is.listOf(is.text('While it is open, a member who may still vote')).optional(),
  changedEvidence: is.listOf(CHANGE).optional(),
  warnings: is.listOf(is.text('What stands in its way')),
};

export type AgendaEntry = Holding<typeof AGENDA_ENTRY>;

export function agendaOf(context: GovernanceContext, meeting: Meeting): AgendaEntry[] {
  const { register } = context;
  return meeting.items.map((item): AgendaEntry => {
    const { motion } = item;
    const business = businessOf(context, motion.id);
    const { division, quorum, counted, obstacle, votingSeats } = tallyOf(context, business);
    const entry = {
      ...motion,
      status: itemStatus(register, item),
      withdrawn: item.withdrawn,
      motion: motion.actions.map(describeAction),
      papers: motion.papers.map((hash) => register.papers.named(hash)),
      conflicts: [...item.conflicts.values()],
      consultations: [...item.consultations],
      votes: register.decisions.get(motion.id)?.votes ?? division,
      warnings: [],
    };
    if (entry.status !== 'open') return entry;
    const changed = changedEvidence(context, motion, meeting.id);
    const stale = `The evidence for ${motion.id} has changed since position ${motion.evidenceAt}: ${plural(changed.length, 'event')}. Nobody can vote until update-evidence is recorded.`;
    return {
      ...entry,
      quorum: { needed: quorum, counted, met: !obstacle },
      yetToVote: votingSeats.filter(({ vote }) => !vote).map(({ person }) => person),
      changedEvidence: changed
        .slice(0, CHANGES_LISTED)
        .map((event) => ({ position: event.position, text: inWords([event]) })),
      warnings: [
        ...(changed.length > 0 ? [stale] : []),
        ...(obstacle ? [obstacle.message] : []),
        ...unconsulted(business).map((party) => `Still to be consulted on ${motion.id}: ${party}.`),
      ],
    };
  });
}
