import { type EventType, eventType, type Position, type Recorded } from '../event';
import { accessGranted } from './grants';
import { samePerson } from './people';

/** Each control stops an act that may be legitimate, so it is off until a ledger turns it on. */
export const CONTROLS = {
  hold: 'A day with an open finding is not published',
  'second-person': 'A guarded request waits until another person approves it',
  'need-to-know':
    'Members read confidential business only of their own bodies, and such reads are recorded',
} as const;

export type Control = keyof typeof CONTROLS;

export const CONTROL_NAMES = Object.keys(CONTROLS) as readonly Control[];

/** Only the controls whose state changed. */
export interface ControlsSet {
  readonly on: readonly Control[];
  readonly off: readonly Control[];
  readonly reason?: string | undefined;
  /** They were turned on as the ledger was made, before anyone had access. */
  readonly atOpening?: boolean | undefined;
}

export const controlsSet = eventType('controls-set').of<ControlsSet>({
  kind: 'governance',
  meaning: 'Controls were turned on or off.',
  describe: ({ on, off, reason }) => {
    const turned = Object.entries({ on, off })
      .filter(([, names]) => names.length > 0)
      .map(([state, names]) => `${state}: ${names.join(', ')}`);
    return `Controls turned ${turned.join('; ')}${reason ? ` (${reason})` : ''}`;
  },
});

interface ControlRecord {
  eventsOf<Data>(type: EventType<Data>): readonly Recorded<Data>[];
}

/** The event that gave a control its present state. There is none if it was never on. */
export const lastSetting = (
  record: ControlRecord,
  control: Control,
): Recorded<ControlsSet> | undefined =>
  record
    .eventsOf(controlsSet)
    .findLast(({ data: { on, off } }) => on.includes(control) || off.includes(control));

export const isOn = (record: ControlRecord, control: Control): boolean =>
  lastSetting(record, control)?.data.on.includes(control) ?? false;

/**
 * A ledger that opens under `second-person` has nobody to approve its first tokens. So tokens are
 * made alone until another person has had an admin's.
 */
export function isOpening(record: ControlRecord, at: Position): boolean {
  const [opening] = record.eventsOf(controlsSet);
  if (!opening?.data.atOpening || !opening.data.on.includes('second-person')) return false;
  return !record
    .eventsOf(accessGranted)
    .some(
      ({ position, data: { name, roles } }) =>
        position <= at && roles.includes('admin') && !samePerson(name, opening.actor.name),
    );
}
