import type { MarketDate } from '../../domain/calendar/market-date';
import type { Actor } from '../../domain/event';
import { exchangeDateOf } from '../../domain/calendar/exchange-time';
import type { Table } from '../answer';
import type { View } from '../view';
import { allNotices, isReleased } from '../announcements';
import { hasRole, INSIDERS } from '../access/require-role';
import { ofFamily } from './of-family';

export interface NoticesQuestion {
  readonly family?: string;
  readonly from?: MarketDate;
  readonly to?: MarketDate;
}

/** Announcements and restatement notices, oldest first. A subscriber sees only what is released. */
export function announcementsFor(
  view: View,
  actor: Actor,
  { family, from = '', to }: NoticesQuestion,
): Table {
  const insider = hasRole(actor, INSIDERS);
  const rows = allNotices(view.book).flatMap(
    ({ notice, source: { position, recordedAt, data } }) => {
      const day = exchangeDateOf(notice.releasedAt);
      const released = isReleased(notice, view.now);
      if (day < from || day > (to ?? day) || !(released || insider)) return [];
      const confidential = {
        status: released ? 'released' : 'held',
        decision: data.decision,
        shortNotice: 'shortNotice' in data ? data.shortNotice : undefined,
        position,
        recordedAt,
      };
      return [{ ...notice, ...(insider && confidential) }];
    },
  );
  return {
    columns: [
      'id',
      'kind',
      'family',
      'releasedAt',
      ...(insider ? ['status', 'decision'] : []),
      'subject',
      'content',
    ],
    // To refuse an unknown family would tell a subscriber which ones are known.
    rows: insider
      ? ofFamily(view, family, rows)
      : rows.filter((row) => row.family === (family ?? row.family)),
  };
}
