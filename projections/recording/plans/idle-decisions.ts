import { dayInWords } from '../../../domain/calendar/date-words';
import { END } from '../../../domain/calendar/market-date';
import { describeAsCounted } from '../../../domain/catalogue/describe';
import { Decimal } from '../../../domain/decimal';
import { isEvent, type Recorded } from '../../../domain/event';
import {
  eligibilityDecided,
  type MembershipChange,
  membershipChanged,
  parameterAmended,
  priceSet,
} from '../../../domain/family/determinations';
import { priceThatCounts } from '../../../domain/family/carried-price';
import type { Family } from '../../../domain/family/family';
import { marketNames } from '../../../domain/family/market-names';
import { membershipsOf } from '../../../domain/governance/effects/securities';
import { decisionMade } from '../../../domain/governance/events/meetings';
import {
  type Change,
  isByRule,
  isReplanned,
  standingFor,
  typeOf,
} from '../../../domain/maintenance/planned-changes';
import { corporateActionReported } from '../../../domain/market/corporate-action';
import { companyEventReported } from '../../../domain/market/facts/company-events';
import { type Named, securityDelisted } from '../../../domain/market/security';
import { publishedThrough } from '../../../domain/publication/published-levels';
import { recordWithdrawn } from '../../../domain/record/withdrawal';
import { isDiscretionary } from '../../../domain/review/review-determinations';
import { rulebookNamed } from '../../../domain/rulebooks/registry';
import { inAList } from '../../../domain/wording';
import type { Transaction } from '../transaction';
import { thinEntrants } from './thin-entrants';

/** Tells the receipt where a command leaves a decision with less effect, or more, than its words suggest. */
export function warnOfIdleDecisions(transaction: Transaction): void {
  const { book, emitted } = transaction;
  if (book.eventsOf(decisionMade).length === 0) return;
  const endings = emitted.filter(
    (each): each is Recorded<Named> =>
      isEvent(each, securityDelisted) || isEvent(each, companyEventReported),
  );
  for (const family of book.families()) {
    if (family.statedIndices().length === 0) continue;
    const own = emitted.filter((each) => each.family === family.id);
    const warnings = [
      ...delistedEntrants(family, endings),
      ...unadjustedPrices(family, emitted),
      ...thinEntrants(family, emitted),
      ...own.flatMap((event) => figureOfOutsider(family, event) ?? []),
      ...own.flatMap((event) => rulingThatBarsNothing(family, event) ?? []),
      ...own.flatMap((event) => amendmentThatWaits(family, event) ?? []),
      ...own.flatMap((event) => uncovered(family, event) ?? []),
    ];
    for (const warning of new Set(warnings)) transaction.warn(`${family.id}: ${warning}`);
  }
}

/** The entries that decisions have set for days that are not yet published. */
const comingEntries = (family: Family): Recorded<MembershipChange>[] =>
  family
    .table(membershipChanged)
    .between(publishedThrough(family), END)
    .filter((each) => each.data.change === 'add' && !isByRule(each));

/** One company's entries, such as "S&P/ASX 200 and S&P/ASX 300 on 23 September 2019". */
function entriesInWords(
  { record }: Family,
  entries: readonly Recorded<MembershipChange>[],
): string {
  const { date } = entries[0]!;
  const { index } = marketNames(record, date);
  const indices = entries.filter((each) => each.date === date).map(({ data }) => index(data.index));
  return `${inAList(indices)} on ${dayInWords(date)}`;
}

const companyIn = ({ record }: Family, { date, data }: Recorded<Named>): string =>
  marketNames(record, date).company(data.code);

function delistedEntrants(family: Family, endings: readonly Recorded<Named>[]): string[] {
  if (endings.length === 0) return [];
  const coming = comingEntries(family);
  return endings.flatMap((ending) => {
    const { security } = ending.data;
    const lastDay = family.record.securities.lastDay(security) ?? END;
    const entries = coming.filter(({ date, data }) => data.security === security && date > lastDay);
    if (entries.length === 0) return [];
    return `${companyIn(family, ending)} is delisted after ${dayInWords(lastDay)}, and so does not join ${entriesInWords(family, entries)} as ${entries[0]!.data.basis.decision} decided.`;
  });
}

/** Only a split adjusts a resolved price. After any other action it takes the place of a close as it stands. */
function unadjustedPrices(family: Family, emitted: readonly Recorded[]): string[] {
  const { record } = family;
  return family
    .table(priceSet)
    .between(publishedThrough(family), END)
    .flatMap((set) => {
      const { security, countedOn = END, basis } = set.data;
      const price = priceThatCounts(record, set);
      const action = record
        .table(corporateActionReported)
        .of(security, set.date)
        .filter(({ date, data }) => date > countedOn && data.action !== 'split')
        .find((each) => emitted.includes(each) || emitted.includes(set));
      if (!action || new Decimal(price).isZero()) return [];
      const figure = marketNames(family.record, set.date).price(price);
      return `${basis.decision} prices ${companyIn(family, set)} at ${figure} on ${dayInWords(set.date)}, which is not adjusted for its action of ${dayInWords(action.date)}. Replace it with set-price if it should be.`;
    });
}

function figureOfOutsider(family: Family, event: Recorded): string | undefined {
  const figure = event as Recorded<Change>;
  if (!typeOf(figure) || event.type === membershipChanged.type) return undefined;
  const { date, data } = figure;
  // An entrant comes in at the close before its first day.
  const days = event.type === priceSet.type ? [date, family.calendar.next(date)] : [date];
  const isHeld = (): boolean =>
    days.some((day) => membershipsOf(family, data.security, day).size > 0);
  if (!isDiscretionary(data.basis) || isHeld()) return undefined;
  return `${companyIn(family, figure)} is in no index on ${dayInWords(date)}, so what ${data.basis.decision} sets for it moves no level until it joins one.`;
}

function rulingThatBarsNothing(family: Family, event: Recorded): string | undefined {
  if (!isEvent(event, eligibilityDecided) || event.data.eligible) return undefined;
  const { date, data } = event;
  const entries = comingEntries(family).filter(
    (each) =>
      each.data.security === data.security && each.date >= date && isDiscretionary(each.data.basis),
  );
  if (entries.length > 0)
    return `${companyIn(family, event)} is still to join ${entriesInWords(family, entries)}, as ${entries[0]!.data.basis.decision} decided. Call that off with postpone-change.`;
  const isReviewed = rulebookNamed(family.definition.rulebook).reviews !== undefined;
  if (isReviewed || membershipsOf(family, data.security, date).size === 0) return undefined;
  return `${companyIn(family, event)} stays a member, as no review reads the ruling. Remove it with exclude.`;
}

function amendmentThatWaits(family: Family, event: Recorded): string | undefined {
  if (!isEvent(event, parameterAmended)) return undefined;
  const { name } = event.data;
  if (!rulebookNamed(family.definition.rulebook).parameters[name]?.waitsForReview) return undefined;
  return `${name} moves no member until its index is next reviewed, on or after ${dayInWords(event.date)}. include or exclude acts sooner.`;
}

/** A change that is called off may have lain over an earlier one for the same day. */
function uncovered(family: Family, event: Recorded): string | undefined {
  if (!isEvent(event, recordWithdrawn) || isReplanned(event)) return undefined;
  const { record } = family;
  const gone = record.events[event.data.position - 1] as Recorded<Change>;
  const beneath = typeOf(gone) && standingFor(family, gone);
  if (!beneath || beneath.position > gone.position || isByRule(beneath)) return undefined;
  const words = describeAsCounted(record, beneath, marketNames(record, beneath.date));
  return `an earlier decision counts again for ${dayInWords(beneath.date)}: ${words}.`;
}
