import { INSIDER_LIST, insiderList } from '../../../projections/answers/insiders';
import { verbatim } from '../core/fields';
import { optional } from '../core/parameters';
import { defineQuery } from '../core/query';

export const insiders = defineQuery({
  summary: 'The insider list: who knew of each matter before its release',
  path: '/insiders',
  roles: ['admin', 'secretary', 'auditor'],
  parameters: { matter: optional(verbatim, 'Only this matter') },
  table: INSIDER_LIST,
  example: '--matter july-1',
  run: ({ matter }, { view }) => insiderList(view, matter),
});
