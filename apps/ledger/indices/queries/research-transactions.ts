import {
  researchTransactions,
  TRADES,
} from '../../../../projections/answers/research-transactions';
import { INSIDERS } from '../../../../projections/access/require-role';
import { verbatim } from '../../core/fields';
import { optional } from '../../core/parameters';
import { defineQuery, FAMILY, FROM, TO } from '../../core/query';

export const transactions = defineQuery({
  summary: "The research portfolios' theoretical transactions, each with its cause",
  path: '/families/{family}/research-transactions',
  roles: INSIDERS,
  parameters: {
    family: FAMILY,
    analyst: optional(verbatim, "Only this portfolio, by its name or its index's id"),
    code: optional(verbatim, 'Only this security'),
    from: FROM,
    to: TO,
  },
  table: TRADES,
  example: 'research --code BHP --from 2008-07-01',

  run: (given, { view }) => researchTransactions(view, given),
});
