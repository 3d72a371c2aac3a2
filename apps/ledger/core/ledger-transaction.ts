import type { Recorded } from '../../../domain/event';
import { Transaction, type TransactionSetting } from '../../../projections/recording/transaction';
import type { BlobStore, Tip } from '../store/log/log-store';
import type { Refusal } from '../../../domain/refusal';

/** The log does not hold what this node last wrote. */
export interface Loss {
  readonly noted: Tip;
  readonly fault: Refusal;
}

interface Setting extends TransactionSetting {
  readonly loss: Loss | undefined;
  readonly blobs: BlobStore;
  readonly dryRun: boolean;
}

/** A transaction on a stored ledger, which can also reach what lies beside the log. */
export class LedgerTransaction extends Transaction {
  /** What must wait until the events have landed, such as erasing what they made needless. */
  readonly onceRecorded: (() => Promise<void>)[] = [];
  readonly blobs: BlobStore;
  /** Nothing will be recorded, so nothing should be put in the blob store either. */
  readonly dryRun: boolean;
  readonly loss: Loss | undefined;

  constructor(recorded: readonly Recorded[], setting: Setting) {
    super(recorded, setting);
    ({ blobs: this.blobs, dryRun: this.dryRun, loss: this.loss } = setting);
  }
}
