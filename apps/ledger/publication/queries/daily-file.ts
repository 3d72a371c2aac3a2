import type { MarketDate } from '../../../../domain/calendar/market-date';
import { EVERYONE } from '../../../../projections/access/require-role';
import { DAILY_FILES, dailyFileOf } from '../daily-files';
import { PublicDay } from '../../../../projections/daily-files/public-day';
import { FAMILY, type Query } from '../../core/query';

export const dailyFile: Query<{ family: string; file: string; on?: MarketDate }> = {
  summary: "One of a family's daily files for subscribers, as CSV. It holds only what is public",
  path: '/families/{family}/daily-files/{file}',
  roles: EVERYONE,
  parameters: {
    family: FAMILY,
    file: { description: `One of ${DAILY_FILES.join(', ')}`, takes: DAILY_FILES, required: true },
    on: { description: 'A published day. The default is the last one', takes: 'date' },
  },
  example: 'asx next-open --on 2019-09-20',
  run: ({ family, file, on }, { view }) => dailyFileOf(new PublicDay(view, family, on), file),
};
