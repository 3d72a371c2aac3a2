import type { Command } from '../../core/command';
import { AGENDA_COMMANDS } from './agenda';
import { ANNOUNCEMENT_COMMANDS } from './announcements';
import { attachPaper } from './attach-paper';
import { BODY_COMMANDS } from './bodies';
import { INTEREST_COMMANDS } from './interests';
import { LETTER_COMMANDS } from './letters';
import { MEETING_COMMANDS } from './meetings';
import { MINUTES_COMMANDS } from './minutes';
import { OFFICER_COMMANDS } from './officers';
import { RECOUNT_COMMANDS } from './recounts';
import { SITTING_COMMANDS } from './sittings';
import { VOTING_COMMANDS } from './voting';

export const GOVERNANCE_COMMANDS: readonly Command[] = [
  ...BODY_COMMANDS,
  ...SITTING_COMMANDS,
  attachPaper,
  ...MEETING_COMMANDS,
  ...AGENDA_COMMANDS,
  ...INTEREST_COMMANDS,
  ...VOTING_COMMANDS,
  ...RECOUNT_COMMANDS,
  ...MINUTES_COMMANDS,
  ...OFFICER_COMMANDS,
  ...LETTER_COMMANDS,
  ...ANNOUNCEMENT_COMMANDS,
];
