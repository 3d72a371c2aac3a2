import { NO_DATE, type MarketDate } from '../../domain/calendar/market-date';
import type { Actor } from '../../domain/event';
import { exchangeDateOf } from '../../domain/calendar/exchange-time';
import type { View } from '../view';
import { allNotices, isReleased, visibleAt } from '../announcements';
import { hasRole, INSIDERS } from '../access/require-role';
import { ofFamily } from './of-family';
import { is } from '../shape';
import { defineTable, type TableOf } from '../table';

const CHANGE = is.object({
  change: is.text('The kind of change'),
  text: is.text('The change in plain words'),
  effective: is.date('The day from which it counts').optional(),
  index: is.text("The index's id").optional(),
  code: is.text("The security's code").optional(),
  value: is.text('The new figure').optional(),
});

const RESTATEMENT = is.object({
  indices: is.listOf(is.text("An index's id")),
  from: is.date('The first day that is restated'),
  through: is.date('The last'),
  error: is.text('What was wrong'),
  clause: is.text("The policy's clause"),
  levels: is.listOf(
    is.object({
      index: is.text("The index's id"),
      variant: is.text('The variant'),
      date: is.date('The market date'),
      published: is.decimal('The figure that was official'),
      restated: is.decimal('The new figure').optional(),
    }),
  ),
});

export const NOTICES = defineTable('Announcement', {
  columns: {
    id: is.text("The notice's id"),
    kind: is.oneOf(['announcement', 'restatement'], 'The kind of notice'),
    family: is.text("The family's id"),
    releasedAt: is.moment('Its stated time of release'),
    status: is.text('held or released. Not for subscribers').optional(),
    decision: is.text('The decision behind it. Not for subscribers').optional(),
    subject: is.text('Its subject'),
    content: is.text('The whole notice'),
    visibleAt: is.moment(
      'When subscribers could first read it here: later, if it was recorded later',
    ),
  },
  omissible: ['status', 'decision'],
  extras: {
    changes: is.listOf(CHANGE).optional(),
    restatement: RESTATEMENT.optional(),
    shortNotice: is.text('Why less notice was given than is due. Not for subscribers').optional(),
    position: is.integer('Its event. Not for subscribers').optional(),
    recordedAt: is.moment('When it was recorded. Not for subscribers').optional(),
  },
});

export interface NoticesQuestion {
  readonly family?: string;
  readonly from?: MarketDate;
  readonly to?: MarketDate;
}

/** Announcements and restatement notices, oldest first. A subscriber sees only what is released. */
export function announcementsFor(
  view: View,
  actor: Actor,
  { family, from = NO_DATE, to }: NoticesQuestion,
): TableOf<typeof NOTICES> {
  const insider = hasRole(actor, INSIDERS);
  const rows = allNotices(view.book).flatMap((sourced) => {
    const {
      notice,
      source: { position, recordedAt, data },
    } = sourced;
    const day = exchangeDateOf(notice.releasedAt);
    const released = isReleased(sourced, view.now);
    if (day < from || day > (to ?? day) || !(released || insider)) return [];
    const confidential = {
      status: released ? 'released' : 'held',
      decision: 'decision' in data ? data.decision : undefined,
      shortNotice: 'shortNotice' in data ? data.shortNotice : undefined,
      position,
      recordedAt,
    };
    return [{ ...notice, visibleAt: visibleAt(sourced), ...(insider && confidential) }];
  });
  if (insider) return NOTICES.of(ofFamily(view, family, rows));
  // To refuse an unknown family would tell a subscriber which ones are known.
  const asked = rows.filter((row) => row.family === (family ?? row.family));
  return NOTICES.of(asked, { without: ['status', 'decision'] });
}
