import type { Command } from '../../core/command';
import { ANNOUNCEMENT_COMMANDS } from './announcements';
import { attachPaper } from './attach-paper';
import { BODY_COMMANDS } from './bodies';
import { LETTER_COMMANDS } from './letters';
import { MEETING_COMMANDS } from './meetings';
import { OFFICER_COMMANDS } from './officers';
import { SITTING_COMMANDS } from './sittings';
import { VOTING_COMMANDS } from './voting';

export const GOVERNANCE_COMMANDS: readonly Command[] = [
  ...BODY_COMMANDS,
  ...SITTING_COMMANDS,
  attachPaper,
  ...MEETING_COMMANDS,
  ...VOTING_COMMANDS,
  ...OFFICER_COMMANDS,
  ...LETTER_COMMANDS,
  ...ANNOUNCEMENT_COMMANDS,
];
