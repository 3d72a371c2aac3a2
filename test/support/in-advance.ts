import type { Transaction } from '../../projections/recording/transaction';

/** Lets a story hold all its closes from the start, and publish them wherever its clock stands. */
export const inAdvance = <Own extends Transaction>(transaction: Own): Own =>
  Object.assign(transaction, { hasCome: () => true });
