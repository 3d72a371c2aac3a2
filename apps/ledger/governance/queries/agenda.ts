import { businessOf } from '../../../../domain/governance/agenda';
import { changedEvidence } from '../../../../domain/governance/evidence';
import { itemStatus } from '../../../../domain/governance/meetings';
import { VOTES } from '../../../../domain/governance/events/meetings';
import type { Item, Meeting } from '../../../../domain/governance/register';
import { lapsedVotes, tallyOf } from '../../../../domain/governance/tally';
import { unconsulted } from '../../../../domain/governance/voting';
import { motionInWords } from '../../../../projections/answers/action-words';
import { governanceContext } from '../../../../projections/governance';
import { FIGURES, figuresOf } from '../../../../projections/motion-figures';
import type { View } from '../../../../projections/view';
import { inWords } from '../../../../projections/recording/governance/follow';
import { plural } from '../../../../domain/wording';
import { type Holding, is } from '../../../../projections/shape';
import { MOTION, PAPER, RECOUNT } from '../../../../projections/answers/motion-shapes';
import { correctionInWords } from '../../../../projections/answers/correction-words';

const CHANGES_LISTED = 20;

const CONFLICT = is.object({
  item: is.text("The item's id"),
  member: is.text('Who declared it'),
  interest: is.text('The interest'),
  recused: is.flag('They stood aside'),
  follows: is.text('The earlier item or standing interest that it followed from').optional(),
  reason: is.text('Why they take part after all, or declared it late').optional(),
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

const LAPSED_VOTE = is.object({
  member: is.text('Whose it was'),
  vote: is.oneOf(VOTES, 'How they voted'),
  inPerson: is.flag('They cast it themselves'),
  cause: is.text('Completes "It lapsed because …"'),
});
const FIGURE = is.object({
  code: is.text("A security's code"),
  name: is.text('Its name'),
  figure: is.oneOf(FIGURES, 'What the motion would change').optional(),
  present: is.decimal('As it is now').optional(),
  proposed: is.decimal('As the motion has it').optional(),
});

/** An item as the agenda and the minutes show it. */
export const AGENDA_ENTRY = {
  ...MOTION,
  status: is.text('open, for-noting, noted, carried, lost, withdrawn or deferred'),
  deferred: is.text('Why it was deferred').optional(),
  continues: is.text('The deferred item or returned decision that it takes up').optional(),
  amendments: is.listOf(is.text('Why it was changed')),
  laterPapers: is.listOf(is.text('Why a paper was added or replaced')),
  discussion: is.text('What was said').optional(),
  withdrawn: is.text('Why it was withdrawn').optional(),
  motion: is.listOf(is.text('An action in plain words')),
  papers: is.listOf(is.object(PAPER)),
  conflicts: is.listOf(CONFLICT),
  consultations: is.listOf(CONSULTATION),
  inPerson: is.listOf(is.text('A member who cast their own vote. The others were entered')),
  lapsed: is.listOf(LAPSED_VOTE),
  corrections: is.listOf(is.text('A correction of its record, in plain words')),
  recount: RECOUNT.optional(),
  figures: is.listOf(FIGURE, 'While it is open, the companies that it names').optional(),
  outcome: is.text('While it is open: carried, lost or pending, if counted now').optional(),
  quorum: QUORUM.optional(),
  yetToVote: is.listOf(is.text('While it is open, a member who may still vote')).optional(),
  changedEvidence: is.listOf(CHANGE).optional(),
  warnings: is.listOf(is.text('What stands in its way')),
};

export type AgendaEntry = Holding<typeof AGENDA_ENTRY>;

const reasonsFor = ({ amendments }: Item, onlyPapers: boolean): string[] =>
  amendments.filter((each) => each.onlyPapers === onlyPapers).map(({ reason }) => reason);

export function agendaOf(view: View, meeting: Meeting): AgendaEntry[] {
  const context = governanceContext(view);
  const { register } = context;
  return meeting.items.map((item): AgendaEntry => {
    const { motion } = item;
    const business = businessOf(context, motion.id);
    const { division, quorum, counted, obstacle, votingSeats, result } = tallyOf(context, business);
    const decision = register.decisions.get(motion.id);
    const votes = decision?.votes ?? division;
    const entry = {
      ...motion,
      status: itemStatus(register, item),
      withdrawn: item.withdrawn,
      motion: motionInWords(context, motion, meeting.date),
      papers: motion.papers.map((hash) => register.papers.named(hash)),
      conflicts: [...item.conflicts.values()],
      consultations: [...item.consultations],
      deferred: item.deferred,
      continues: item.continues,
      amendments: reasonsFor(item, false),
      laterPapers: reasonsFor(item, true),
      discussion: item.discussion,
      votes,
      inPerson: [...item.inPerson],
      // A vote that was wrongly recorded was never cast, and its correction tells of it.
      lapsed: lapsedVotes(item, decision?.recount?.votes ?? votes).filter(
        ({ correction }) => correction === undefined,
      ),
      corrections: item.corrections.map((event) => correctionInWords(item, event)),
      recount: decision?.recount,
      warnings: [],
    };
    if (entry.status !== 'open') return entry;
    const changed = changedEvidence(context, motion, meeting.id);
    const stale = `The evidence for "${motion.title}" has changed since position ${motion.evidenceAt}: ${plural(changed.length, 'event')}. Nobody can vote until update-evidence is recorded.`;
    return {
      ...entry,
      figures: figuresOf(view, motion),
      outcome: result,
      quorum: { needed: quorum, counted, met: !obstacle },
      yetToVote: votingSeats.filter(({ vote }) => !vote).map(({ person }) => person),
      changedEvidence: changed
        .slice(0, CHANGES_LISTED)
        .map((event) => ({ position: event.position, text: inWords(view, [event]) })),
      warnings: [
        ...(changed.length > 0 ? [stale] : []),
        ...(obstacle ? [obstacle.message] : []),
        ...unconsulted(business).map(
          (party) => `Still to be consulted on "${motion.title}": ${party}.`,
        ),
      ],
    };
  });
}
