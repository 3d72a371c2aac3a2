import { addMonths, later, type MarketDate } from '../../calendar/market-date';
import type { Family } from '../../family/family';
import { publishedThrough } from '../../publication/published-levels';
import { backCalculationOn, openReviews } from '../../review/review-status';
import { standingProposals } from '../../review/standing-proposals';
import { rulebookNamed } from '../../rulebooks/registry';
import { deadlineOf, disclosureOf, unannouncedRoutine } from '../disclosure';
import type { GovernanceContext } from '../register';
import { approvalClause, unapprovedChanges } from '../unapproved-changes';
import { dayInWords, monthInWords } from '../../calendar/date-words';
import { marketNames } from '../../family/market-names';
import { inAList } from '../../wording';
import type { Duty } from './duty';

export function* reviewDuties(
  { register }: GovernanceContext,
  family: Family,
  horizon: MarketDate,
): Generator<Duty> {
  const families = [family.id];
  const { reviews } = rulebookNamed(family.definition.rulebook);
  // A review's meeting can be the month before it takes effect.
  const open = openReviews(
    family,
    reviews,
    later(publishedThrough(family), family.baseDate),
    addMonths(horizon, 1),
  );
  for (const { period, meeting, announcement, effective } of open) {
    if (meeting > horizon || backCalculationOn(family, effective)) continue;
    const what = `Approve or postpone the ${monthInWords(period)} review, to be announced by ${dayInWords(announcement)} and to take effect on ${dayInWords(effective)}`;
    yield { kind: 'review', due: meeting, families, subject: period, what };
  }
  for (const { id, due, summary, clause, origin } of standingProposals(family).map(
    ({ data }) => data,
  )) {
    if (register.disposals.has(`${family.id} ${id}`) || backCalculationOn(family, due)) continue;
    yield {
      kind: origin === 'hindsight' ? origin : 'proposal',
      due,
      families,
      subject: id,
      what: `Adopt or decline: ${summary}`,
      clause,
    };
  }
}

/** The approval comes before the announcement, so it is due when that is. */
export function* approvals(context: GovernanceContext, family: Family): Generator<Duty> {
  const changes = unapprovedChanges(context, family);
  for (const day of new Set(changes.map(({ date }) => date))) {
    const batch = changes.filter(({ date }) => date === day);
    const { company } = marketNames(context.record, day);
    const companies = inAList([...new Set(batch.map(({ data }) => company(data.code)))]);
    yield {
      kind: 'approval',
      due: deadlineOf(context, family, batch) ?? day,
      families: [family.id],
      subject: day,
      what: `The officers are to approve the changes for ${companies} on ${dayInWords(day)}, with approve-changes`,
      clause: approvalClause(family),
    };
  }
}

/** One duty for each day of effect to come, and one for all that has already taken effect. */
export function* routineNotices(context: GovernanceContext, family: Family): Generator<Duty> {
  const events = unannouncedRoutine(context, family);
  const through = publishedThrough(family);
  for (const day of new Set(events.map(({ date }) => later(date, through)))) {
    const batch = events.filter(({ date }) => later(date, through) === day);
    const { deadline = day, clause, lines } = disclosureOf(context, family, batch.slice(0, 1));
    const what = `Announce under the rules: ${lines[0]!.text}${batch.length > 1 ? `, and ${batch.length - 1} more` : ''}`;
    yield {
      kind: 'notice',
      due: deadline,
      families: [family.id],
      subject: family.id,
      what,
      clause,
    };
  }
}
