import {
  type Correction,
  type Draft,
  draft,
  type EventHeader,
  type EventName,
  eventType,
  type Position,
} from '../event';

export interface Withdrawal {
  /** The event that no longer counts. The withdrawal has its date and its family. */
  readonly position: Position;
  readonly type: EventName;
  /** For a day's closes, the codes withdrawn. Without it, the whole event. */
  readonly codes?: readonly string[] | undefined;
  /** A run of the rules made it, as a planned change no longer follows from the record. */
  readonly replanned?: true | undefined;
  /** The same change, where that is planned again on other facts or under another clause. */
  readonly successor?: Position | undefined;
}

export const recordWithdrawn = eventType('record-withdrawn').of<Withdrawal>({
  kind: 'fact',
  meaning: 'Takes a wrong fact or determination out of the calculation. It stays in the log.',
  describe: ({ position, type, codes }): string =>
    `Event ${position} (${type}) was withdrawn${codes ? ` for ${codes.join(', ')}` : ''}`,
});

export function withdrawalOf(
  event: EventHeader,
  correction: Correction,
  codes?: readonly string[],
): Draft<Withdrawal> {
  const { position, type } = event;
  return {
    ...draft(recordWithdrawn, event, { position, type, codes }),
    correction: { ...correction, replaces: [position] },
  };
}
