import type { MarketDate } from '../calendar/market-date';
import { type Action, actionsOf } from '../constitution/actions';
import { feedsCalculation, isEvent, type Recorded } from '../event';
import type { Family } from '../family/family';
import { isFromRun } from '../maintenance/planned-changes';
import { closesReported } from '../market/closes';
import type { Named } from '../market/security';
import { recordWithdrawn } from '../record/withdrawal';
import { Refusal, unlessRefused } from '../refusal';
import { reviewDates } from '../review/review-status';
import { standingProposals } from '../review/standing-proposals';
import { rulebookNamed } from '../rulebooks/registry';
import type { Motion } from './events/meetings';
import type { GovernanceContext } from './register';

const POSITIONS_NAMED = 10;

/**
 * The facts and determinations that bear on a motion and were recorded after its evidence. A later
 * day's closes are not news, and nor is what the same meeting has itself decided.
 */
export function changedEvidence(
  context: GovernanceContext,
  motion: Motion,
  meeting?: string,
): Recorded[] {
  const { record, register } = context;
  const recorded = record.events.slice(motion.evidenceAt).filter(feedsCalculation);
  if (recorded.length === 0) return [];
  const own = new Set(
    register.decisions
      .all()
      .flatMap((each) => (meeting && each.meeting === meeting ? each.effects : [])),
  );
  const since = recorded.filter(
    (event) =>
      (event.family ?? motion.family) === motion.family &&
      !own.has(event.position) &&
      !followsFromAnother(record.family(motion.family), event),
  );
  if (since.length === 0) return [];
  const tests = motion.actions.map((action) => relevanceTo(context, motion, action));
  return since.filter((event) => tests.some((bears) => bears(event)));
}

/** A plan that follows a fact or a decision is no news beside it. What a day's run finds is. */
function followsFromAnother(family: Family, event: Recorded): boolean {
  const isPlanning = isEvent(event, recordWithdrawn)
    ? event.data.replanned === true
    : isFromRun(family, event);
  return isPlanning && event.cause.command !== 'publish';
}

export function requireFreshEvidence(
  context: GovernanceContext,
  motion: Motion,
  meeting?: string,
): void {
  const changed = changedEvidence(context, motion, meeting);
  if (changed.length === 0) return;
  throw new Refusal(
    'evidence-changed',
    `The evidence for ${motion.id} has changed since position ${motion.evidenceAt}.`,
    {
      clause: 'Evidence before the vote',
      problems: changed.slice(0, POSITIONS_NAMED).map(({ position, type, date }) => ({
        message: `Event ${position}: ${type}, dated ${date}`,
      })),
      remedy:
        'Put the changes before the members, then use update-evidence or a later `evidenceAt`, and vote afresh.',
    },
  );
}

function relevanceTo(
  context: GovernanceContext,
  motion: Motion,
  action: Action,
): (event: Recorded) => boolean {
  const { record } = context;
  const family = record.family(motion.family);
  if (action.action === 'approve-review') {
    const { reviews } = rulebookNamed(family.definition.rulebook);
    const dates = unlessRefused(() => reviewDates(family, reviews, action.period));
    return ({ type, date }) =>
      dates !== undefined &&
      date <= (type === closesReported.type ? dates.dataThrough : dates.effective);
  }
  if (
    actionsOf([action], 'restate', 'decline-restatement', 'uphold-appeal', 'dismiss-appeal')
      .length > 0
  )
    return (event) => event.correction !== undefined;
  if ('proposal' in action) {
    const proposal = standingProposals(family).find(({ data }) => data.id === action.proposal);
    const codes = proposal?.data.determinations.flatMap(
      ({ data }) => (data as Partial<Named>).code ?? [],
    );
    return (event) => concerns(context, event, codes ?? []);
  }
  if (!('code' in action) || action.code === undefined) return () => false;
  const codes = [action.code];
  return (event) => concerns(context, event, codes, 'date' in action ? action.date : undefined);
}

/** A close counts if it is a correction, or is of the very day that the motion is about. */
function concerns(
  context: GovernanceContext,
  event: Recorded,
  codes: readonly string[],
  day?: MarketDate,
): boolean {
  const { events, prices } = context.record;
  if (isEvent(event, recordWithdrawn)) {
    const { position, type, codes: withdrawn } = event.data;
    return type === closesReported.type
      ? (withdrawn?.some((code) => codes.includes(code)) ?? true)
      : concerns(context, events[position - 1]!, codes);
  }
  if (event.type !== closesReported.type)
    return codes.includes((event.data as Partial<Named>).code ?? '');
  if (event.date !== day && !event.correction) return false;
  return [...prices.rows(event.date).values()].some(
    ({ code, position }) => position === event.position && codes.includes(code),
  );
}
