import { earlier, type MarketDate, NO_DATE } from '../../../calendar/market-date';
import type { SecurityId } from '../../../market/security';
import { suspendedSince } from '../../../market/suspension';
import { deletionDay, outstandingRemoval } from '../departures';
import type { Finding } from '../rules';
import type { Setting } from './setting';
import type { Candidate } from './universe';

/** The members that are out by the day of effect, whatever the review decides. */
export function leaversOf(
  setting: Setting,
  candidates: readonly Candidate[],
): Map<SecurityId, Finding> {
  const { meeting, effective } = setting.dates;
  const afterMeeting = (security: SecurityId): Finding | undefined => {
    const removal = removalBy(setting, security, effective);
    if (!removal && !setting.vacated.has(security)) return undefined;
    const cause = removal ? `${removal.reason} (${removal.rule}). ` : NO_DATE;
    return {
      rule: '6.7.12',
      reason: `${cause}It leaves after the meeting, so its places stay vacant`,
    };
  };
  return new Map(
    candidates.flatMap(({ security, member }) => {
      const finding = member && (removalBy(setting, security, meeting) ?? afterMeeting(security));
      return finding ? [[security, finding] as const] : [];
    }),
  );
}

/** Why rule 7 has a member out during a day, although the removal may be unpublished. */
export function removalBy(
  setting: Setting,
  security: SecurityId,
  day: MarketDate,
): Finding | undefined {
  const { family } = setting;
  const delisted = delisting(setting, security, day);
  if (delisted) return delisted;
  const takenOver = outstandingRemoval(family, security, day);
  if (takenOver && !setting.isExcepted('7.2.1', security)) return takenOver;
  const lastKnown = earlier(
    family.calendar.previous(day),
    family.record.prices.dates.at(-1) ?? NO_DATE,
  );
  const since = suspendedSince(family.record, security, lastKnown);
  return since &&
    deletionDay(family, since, day) <= lastKnown &&
    !setting.isExcepted('7.4.2', security)
    ? { rule: '7.4.2', reason: `Suspended since ${since}` }
    : undefined;
}

export function delisting(
  { family }: Setting,
  security: SecurityId,
  day: MarketDate,
): Finding | undefined {
  const lastDay = family.record.securities.lastDay(security);
  return lastDay && lastDay < day ? { rule: '7.2.1', reason: `Delisted on ${lastDay}` } : undefined;
}
