import { type Control, CONTROL_NAMES, controlsSet, isOn } from '../../domain/access/controls';
import { draft } from '../../domain/event';
import { Refusal } from '../../domain/refusal';
import type { Outcome, Transaction } from './transaction';

export interface ControlChanges {
  readonly on?: readonly Control[] | undefined;
  readonly off?: readonly Control[] | undefined;
  readonly reason?: string | undefined;
}

/** Records the controls whose state changes. One that is already as asked is left out. */
export function setControls(
  transaction: Transaction,
  { on = [], off = [], reason }: ControlChanges,
): Outcome {
  if (on.length + off.length === 0) {
    throw new Refusal('invalid-command', 'No control is named.', {
      field: 'on',
      remedy: `Give \`on\` or \`off\` a list from: ${CONTROL_NAMES.join(', ')}.`,
    });
  }
  const both = on.find((control) => off.includes(control));
  if (both) {
    throw new Refusal('invalid-command', `${both} cannot be both on and off.`, {
      field: 'off',
      remedy: 'Name it in one list.',
    });
  }
  const { book, today } = transaction;
  const changes = {
    on: CONTROL_NAMES.filter((control) => on.includes(control) && !isOn(book, control)),
    off: CONTROL_NAMES.filter((control) => off.includes(control) && isOn(book, control)),
    reason,
  };
  if (changes.on.length + changes.off.length === 0)
    return { summary: 'The controls are already so. Nothing was changed.' };
  transaction.emit(draft(controlsSet, { date: today }, changes));
  return { summary: `${controlsSet.describe(changes)}.` };
}
