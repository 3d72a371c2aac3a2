import { eventType, type Position } from '../event';
import { plural } from '../wording';

export interface AcceptedLoss {
  /** Where the node had noted that the log ended, with the chain hash there, in hex. */
  readonly noted: { readonly position: Position; readonly chain: string };
  /** Where the log did end. */
  readonly found: Position;
  /** The signed notes of the stored checkpoints that covered lost events. */
  readonly checkpoints: readonly string[];
  readonly reason: string;
}

export const lossAccepted = eventType('loss-accepted').of<AcceptedLoss>({
  kind: 'governance',
  meaning: 'The log had lost events, and the ledger goes on without them.',
  describe: ({ noted, found, reason }) =>
    `The log had reached event ${noted.position}, and was found with ${found < noted.position ? plural(found, 'event') : 'other events'}. The loss was accepted: ${reason}`,
});

export interface Repair {
  readonly positions: readonly Position[];
  /** The audit pack or the ledger that the sound copies came from. */
  readonly source: string;
}

export const eventsRepaired = eventType('events-repaired').of<Repair>({
  kind: 'governance',
  meaning: 'Damaged or missing events were put back as they were first recorded.',
  describe: ({ positions, source }) =>
    positions.length === 1
      ? `Event ${positions[0]} was repaired from ${source}`
      : `${positions.length} events, from ${positions[0]} to ${positions.at(-1)}, were repaired from ${source}`,
});
