import {
  researchTransactions,
  type TradesQuestion,
} from '../../../../projections/answers/research-transactions';
import { INSIDERS } from '../../../../projections/access/require-role';
import { FAMILY, FROM, type Query, TO } from '../../core/query';

export const transactions: Query<TradesQuestion> = {
  summary: "The research portfolios' theoretical transactions, each with its cause",
  path: '/families/{family}/research-transactions',
  roles: INSIDERS,
  parameters: {
    family: FAMILY,
    analyst: { description: "Only this portfolio, by its name or its index's id", takes: 'text' },
    code: { description: 'Only this security', takes: 'text' },
    from: FROM,
    to: TO,
  },
  example: 'research --code BHP --from 2008-07-01',

  run: (given, { view }) => researchTransactions(view, given),
};
