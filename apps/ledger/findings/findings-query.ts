import { CHECKS } from '../../../domain/findings/finding';
import { FINDING_STATES, FINDINGS, findingsTable } from '../../../projections/answers/findings';
import { code, oneOf } from '../core/fields';
import { optional } from '../core/parameters';
import { defineQuery, FROM, ONLY_FAMILY, TO } from '../core/query';

export const findings = defineQuery({
  summary: 'What looks wrong in the data of every day with prices, published or not',
  path: '/findings',
  roles: ['admin', 'secretary', 'operator', 'auditor'],
  parameters: {
    family: ONLY_FAMILY,
    from: FROM,
    to: TO,
    code: optional(code, 'Only this security'),
    check: optional(oneOf(CHECKS), 'Only this check'),
    state: optional(oneOf(FINDING_STATES), 'Only those in this state'),
  },
  example: '--state open',
  table: FINDINGS,
  long: true,
  run: ({ to, ...asked }, { view }) => findingsTable(view, { ...asked, through: to }),
});
