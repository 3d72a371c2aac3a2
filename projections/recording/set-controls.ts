import { type Control, CONTROL_NAMES, controlsSet, isOn } from '../../domain/access/controls';
import { samePerson } from '../../domain/access/people';
import { draft } from '../../domain/event';
import { Refusal } from '../../domain/refusal';
import { grants, statusOf } from '../access/grants';
import { signedOn } from '../access/signed-on';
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
  atOpening?: true,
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
    atOpening,
  };
  if (changes.on.length + changes.off.length === 0)
    return { summary: 'The controls are already so. Nothing was changed.' };
  if (changes.on.includes('second-person') && !atOpening) requireSecondPerson(transaction);
  transaction.emit(draft(controlsSet, { date: today }, changes));
  return { summary: `${controlsSet.describe(changes)}.` };
}

function requireSecondPerson(transaction: Transaction): void {
  const { book, actor, now } = transaction;
  const holders = [...book.project(grants).values()].filter(
    (grant) => statusOf(grant, now) === 'active',
  );
  const roles = [...holders, ...book.project(signedOn).values()]
    .filter(({ name }) => !samePerson(name, actor.name))
    .flatMap((person) => person.roles);
  const remedy = 'Give a second admin access first: token create --role admin --name NAME.';
  if (!roles.some((role) => role === 'admin' || role === 'operator' || role === 'secretary')) {
    const message = `Nobody but ${actor.name} could approve anything, not even turning second-person off.`;
    throw new Refusal('locked-out', message, { field: 'on', remedy });
  }
  if (!roles.includes('admin')) {
    transaction.warn(
      'There is no other admin. Only another account that can open the data folder could approve a token, or turning this off.',
    );
  }
}
