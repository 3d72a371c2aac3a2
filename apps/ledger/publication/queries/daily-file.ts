import { EVERYONE } from '../../../../projections/access/require-role';
import { DAILY_FILES, dailyFileOf } from '../daily-files';
import { PublicDay } from '../../../../projections/daily-files/public-day';
import { date, oneOf } from '../../core/fields';
import { optional, required } from '../../core/parameters';
import { defineQuery, FAMILY } from '../../core/query';

export const dailyFile = defineQuery({
  summary: "One of a family's daily files for subscribers, as CSV. It holds only what is public",
  path: '/families/{family}/daily-files/{file}',
  roles: EVERYONE,
  parameters: {
    family: FAMILY,
    file: required(oneOf(DAILY_FILES), `One of ${DAILY_FILES.join(', ')}`),
    on: optional(date, 'A published day. The default is the last one'),
  },
  documents: ['text/csv'],
  example: 'asx next-open --on 2019-09-20',
  run: ({ family, file, on }, { view }) => dailyFileOf(new PublicDay(view, family, on), file),
});
