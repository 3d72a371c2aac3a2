import type { Approval } from '../../client/client';
import { words } from './format';

const TITLES: Readonly<Record<string, string>> = {
  'decide-item': 'Confirm a decision',
  'decide-as-officers': "Confirm the officers' decision",
  'create-token': 'Give access',
  'set-controls': 'Change the controls',
  recalculate: 'Restate levels',
  accept: 'Accept findings',
  withdraw: 'Withdraw a fact',
  import: 'Import files',
  record: 'Record several commands',
};

/** What a request that waits for a second person is called. */
export const titleOf = ({ command }: Approval): string => TITLES[command] ?? words(command);
