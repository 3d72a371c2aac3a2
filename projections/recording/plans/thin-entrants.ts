import { dayInWords } from '../../../domain/calendar/date-words';
import { END } from '../../../domain/calendar/market-date';
import { isEvent, type Recorded } from '../../../domain/event';
import { iwfSet, membershipChanged } from '../../../domain/family/determinations';
import type { Family } from '../../../domain/family/family';
import { marketNames } from '../../../domain/family/market-names';
import { membershipsOf } from '../../../domain/governance/effects/securities';
import type { Named } from '../../../domain/market/security';
import { publishedThrough } from '../../../domain/publication/published-levels';
import { recordWithdrawn } from '../../../domain/record/withdrawal';
import { isDiscretionary } from '../../../domain/review/review-determinations';
import { rulebookNamed } from '../../../domain/rulebooks/registry';

/** The companies that a decision is to bring in below the float screen, where some events concern them. */
export function thinEntrants(family: Family, events: readonly Recorded[]): string[] {
  const { record, calendar } = family;
  const { floatShortfall } = rulebookNamed(family.definition.rulebook);
  const entries = family
    .table(membershipChanged)
    .between(publishedThrough(family), END)
    .filter(({ data }) => data.change === 'add' && !data.cancels && isDiscretionary(data.basis));
  if (!floatShortfall || entries.length === 0) return [];
  const concerned = new Set(
    events
      .map((each) =>
        isEvent(each, recordWithdrawn) ? record.events[each.data.position - 1]! : each,
      )
      .map(({ data }) => (data as Partial<Named>).security),
  );
  return entries.flatMap(({ date: day, data: { security, code, basis } }) => {
    if (!concerned.has(security)) return [];
    const indices = [...membershipsOf(family, security, day).keys()];
    const isNew = membershipsOf(family, security, calendar.previous(day)).size === 0;
    const shortfall = isNew && floatShortfall(family, { security, indices, day });
    if (!shortfall) return [];
    const names = marketNames(record, day);
    const iwf =
      family.table(iwfSet).find(day, { security, code, basis, iwf: shortfall.iwf })?.data.iwf ??
      shortfall.iwf;
    return `${names.company(code)} fails the float screen. ${shortfall.reason}. It still joins on ${dayInWords(day)} with an IWF of ${names.fraction(iwf)}, as ${basis.decision} decided, and a review will apply the screen unless an exception sets ${shortfall.rule} aside. To keep it out, call its entry off with postpone-change.`;
  });
}
