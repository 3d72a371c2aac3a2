import { describeAction } from '../../../../domain/constitution/actions';
import { businessOf } from '../../../../domain/governance/agenda';
import type {
  Conflict,
  Consultation,
  Division,
  Motion,
  Paper,
} from '../../../../domain/governance/events/meetings';
import { changedEvidence } from '../../../../domain/governance/evidence';
import { itemStatus } from '../../../../domain/governance/meetings';
import type { Meeting, GovernanceContext } from '../../../../domain/governance/register';
import { tallyOf } from '../../../../domain/governance/tally';
import { unconsulted } from '../../../../domain/governance/voting';
import { inWords } from '../../../../projections/recording/governance/follow';
import { plural } from '../../../../domain/wording';

const CHANGES_LISTED = 20;

/** An item as the agenda and the minutes show it. */
export interface AgendaEntry extends Omit<Motion, 'papers'> {
  readonly status: string;
  readonly withdrawn: string | undefined;
  readonly motion: readonly string[];
  readonly papers: readonly Paper[];
  readonly conflicts: readonly Conflict[];
  readonly consultations: readonly Consultation[];
  readonly votes: Division;
  /** While it is open: who may still vote, and whether it could be decided now. */
  readonly quorum?: { readonly needed: number; readonly counted: number; readonly met: boolean };
  readonly yetToVote?: readonly string[];
  readonly changedEvidence?: readonly { readonly position: number; readonly text: string }[];
  readonly warnings: readonly string[];
}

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
