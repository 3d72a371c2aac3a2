import { knownName } from '../context/known-names';
import { readable, sentence } from './format';

// A refusal gives ids and commands, which a script needs. Here they become what the page shows.

/** The buttons that send the commands which remedies name. */
const BUTTONS: Readonly<Record<string, string>> = {
  'correct-vote': 'Correct a vote',
  'correct-attendance': 'Correct the attendance',
  'declare-late-conflict': 'Declare a late interest',
  'declare-conflict': 'Declare an interest',
  'move-meeting': 'Move the closing date',
  'update-evidence': 'Accept the new evidence',
  'record-consultation': 'Record a consultation',
  'circulate-minutes': 'Circulate',
  'correct-minutes': 'Add a correction',
};

/** An id of one word could as well be a word of the sentence, so only those with a hyphen are taken. */
const ID = /(\b[Mm]eeting |\bSend )?(?<![\w`(/-])([a-z\d]+(?:-[a-z\d]+)+)(?![\w`/-])/g;

function nameOf(found: string, lead: string | undefined, id: string): string {
  if (Object.hasOwn(BUTTONS, id))
    return `${lead === 'Send ' ? 'Use ' : (lead ?? '')}“${BUTTONS[id]}”`;
  const name = knownName(id);
  return name ? `${lead === 'Send ' ? lead : ''}${readable(name)}` : found;
}

/** A refusal or a warning, in the console's own words. */
export const named = (text: string): string =>
  readable(text)
    .replace(/propose an item with `reconsiders: [^`]+`/, 'use “Put it to the committee again”')
    .replace(ID, nameOf)
    .replace(/^the (meeting|written resolution) of/, sentence)
    .replace(
      / --(column|set|date|date-order|decimal-mark|index|sheet|encoding|skip-bad-rows)\b.*/s,
      '$& Here, those options are under “Say how to read the files”.',
    );
