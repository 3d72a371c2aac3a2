import type { CommandName } from '../../../domain/access/guards';
import type { Role } from '../../../domain/event';
import type { Outcome } from '../../../projections/recording/transaction';
import type { LedgerTransaction } from './ledger-transaction';

/**
 * A way of changing the ledger. Declaring it here gives it to every door: `POST /v1/commands/<name>`
 * takes its body, and `record` takes the same body with `command: <name>`.
 */
export interface Command<Body extends object = object> {
  /**
   * A verb, with its object unless that is plain: `cast-vote`, `publish`. Its row in `GUARDS` says
   * whether it waits for a second person.
   */
  readonly name: CommandName;
  readonly summary: string;
  /** Who may send it. Nobody else may. */
  readonly roles: readonly Role[];
  /** A class whose fields are declared with the decorators of `field-declarations.ts`. */
  readonly body: new () => Body;
  /** A valid body, as a user would write it. */
  readonly example: Readonly<Record<string, unknown>>;
  /** It may take more than a moment, so a caller may ask for it as a job. It shows no secret. */
  readonly long?: boolean;
  /** Where its own route takes a larger body than others do. */
  readonly maxBodyBytes?: number;
  run(body: Body, transaction: LedgerTransaction): Outcome | Promise<Outcome>;
}
