import type { MarketDate } from '../../calendar/market-date';
import type { Moment } from '../../calendar/moment';
import { eventType, type Position } from '../../event';
import { plural } from '../../wording';

/** One change as the public is told it. It holds no rationale, decision or position. */
export interface NoticeLine {
  readonly change: string;
  readonly text: string;
  readonly effective?: MarketDate | undefined;
  readonly index?: string | undefined;
  readonly code?: string | undefined;
  readonly value?: string | undefined;
}

export interface Announcement {
  /** Made only of what the notice itself says, so that it tells nothing of other records. */
  readonly id: string;
  readonly releaseAt: Moment;
  readonly subject: string;
  readonly text?: string | undefined;
  readonly changes: readonly NoticeLine[];
  readonly decision?: string | undefined;
  /** The events that it makes public. */
  readonly events: readonly Position[];
  /** Those that it leaves to a later notice, as they would give away a confidential change. */
  readonly deferred?: readonly Position[] | undefined;
  /** Why less notice was given than the rules ask for. */
  readonly shortNotice?: string | undefined;
}

export const changeAnnounced = eventType('change-announced').of<Announcement>({
  kind: 'publication',
  meaning: 'Notice of a change, public from its time of release.',
  describe: ({ subject, releaseAt, shortNotice, deferred }, names) =>
    `Announced at ${names.moment(releaseAt)}: ${subject}${shortNotice ? ` (short notice: ${shortNotice})` : ''}` +
    (deferred
      ? `. It leaves out ${plural(deferred.length, 'change')} that would give away a confidential one, for announce-changes later`
      : ''),
});

export const announcementCancelled = eventType('announcement-cancelled').of<{
  readonly announcement: string;
  readonly reason: string;
}>({
  kind: 'publication',
  meaning: 'An announcement was cancelled before its release.',
  describe: ({ announcement, reason }) =>
    `Announcement ${announcement} was cancelled before its release: ${reason}`,
});
