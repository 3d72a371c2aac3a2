import { exchangeDateOf } from '../../../../domain/calendar/exchange-time';
import { allNotices, isReleased } from '../../../../projections/announcements';
import { EVERYONE, hasRole, INSIDERS } from '../../../../projections/access/require-role';
import { ONLY_FAMILY, type Query } from '../../core/query';
import { ofFamily } from '../../../../projections/answers/of-family';

export const announcements: Query<{ family?: string; from?: string; to?: string }> = {
  summary: 'Announcements and restatement notices, oldest first',
  path: '/announcements',
  roles: EVERYONE,
  parameters: {
    family: ONLY_FAMILY,
    from: { description: 'The first day of release', takes: 'date' },
    to: { description: 'The last day of release', takes: 'date' },
  },
  example: '--family my-index',
  run({ family, from = '', to }, { view, actor }) {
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
  },
};
