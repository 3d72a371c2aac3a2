import { countThrough, type MarketDate } from '../../calendar/market-date';
import { isEvent, type Recorded } from '../../event';
import type { Family } from '../../family/family';
import { stands } from '../../governance/effects/enactment';
import type { Announcement } from '../../governance/events/announcements';
import { decisionMade, type Resolution } from '../../governance/events/meetings';
import { noticeLine } from '../../governance/notice-lines';
import type { GovernanceContext } from '../../governance/register';
import type { Named } from '../../market/security';
import { backCalculationOn } from '../../review/review-status';
import type { DayCheck } from '../checked-day';

/**
 * Decided changes that take effect on a day, and of which subscribers have had no notice. It asks for
 * the context only on a day that has such a change, as that reads every meeting on record.
 */
export function unannouncedChanges(contextOf: () => GovernanceContext, family: Family): DayCheck {
  let decided: Map<MarketDate, Set<Recorded<Resolution>>> | undefined;
  let dates: MarketDate[];

  return function* ({ opening: { after, day } }) {
    if (!decided) dates = [...(decided = decisionsByEffect(family, after)).keys()].sort();
    const today = dates.slice(countThrough(dates, after), countThrough(dates, day));
    for (const { data } of new Set(today.flatMap((date) => [...decided!.get(date)!]))) {
      const changes = untold(contextOf(), data, (date) => today.includes(date));
      const [first] = changes;
      if (!first) continue;
      const codes = new Set(changes.map(({ data }) => (data as Partial<Named>).code));
      const code = codes.size === 1 ? [...codes][0] : undefined;
      yield {
        check: 'unannounced',
        code,
        evidence: data.id,
        what: `${data.id}${code ? `, on ${code},` : ''} counts from ${first.date}, and is not yet announced.`,
      };
    }
  };
}

/** The decisions that have determined something for each date after one. Only their own bodies are read. */
function decisionsByEffect(
  family: Family,
  after: MarketDate,
): Map<MarketDate, Set<Recorded<Resolution>>> {
  const byDate = new Map<MarketDate, Set<Recorded<Resolution>>>();
  const { events } = family.record;
  // A decision is recorded straight after its effects.
  let next: Recorded<Resolution> | undefined;
  for (let at = events.length - 1; at >= 0; at--) {
    const event = events[at]!;
    if (event.family !== family.id) continue;
    if (isEvent(event, decisionMade)) next = event;
    if (!next || event.kind !== 'determination' || event.date <= after) continue;
    if (event.position < (next.data.effects[0] ?? Infinity)) next = undefined;
    else if (!backCalculationOn(family, event.date))
      byDate.set(event.date, (byDate.get(event.date) ?? new Set()).add(next));
  }
  return byDate;
}

function untold(
  context: GovernanceContext,
  { id, effects }: Resolution,
  isAsked: (date: MarketDate) => boolean,
): Recorded[] {
  const { register, record, now } = context;
  const isReleased = (notice: Recorded<Announcement> | undefined): boolean =>
    notice !== undefined && notice.data.releaseAt <= now;
  const notice = register.announcementOf(id);
  return (isReleased(notice) ? (notice!.data.deferred ?? []) : effects)
    .map((position) => record.events[position - 1]!)
    .filter(
      (event) =>
        isAsked(event.date) &&
        event.kind === 'determination' &&
        noticeLine(context, event)?.effective !== undefined &&
        !isReleased(register.announced.get(event.position)) &&
        stands(context, event),
    );
}
