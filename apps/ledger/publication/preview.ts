import { previewOf } from '../../../projections/recording/preview';
import type { Ledger } from '../store/ledger';
import { type Receipt, type Request, transact, type Work } from '../core/transact';

/** Tries a command and records nothing. What would be refused is refused here too. */
export function preview(ledger: Ledger, request: Request, work: Work): Promise<Receipt> {
  const trial = { ...request, dryRun: true, idempotency: undefined };
  return transact(ledger, trial, async (transaction) =>
    previewOf(transaction, await work(transaction)),
  );
}
