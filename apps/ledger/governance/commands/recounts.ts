import { type Vote, VOTES } from '../../../../domain/governance/events/meetings';
import {
  correctAttendance,
  correctVote,
  declareLateConflict,
} from '../../../../domain/governance/recounts';
import { correct } from '../../../../projections/recording/governance/procedure';
import type { Command } from '../../core/command';
import { Field, Optional } from '../../core/field-declarations';
import { oneOf, prose } from '../../core/fields';
import { Declaration } from './interests';
import { OnMeeting } from './meetings';
import { people } from './motion-body';
import { SECRETARY } from './rule-command';
import { AT_THE_TABLE, ByMember, speaker } from './speaker';

class CorrectVote extends ByMember {
  @Field(oneOf([...VOTES, 'none']), 'How they did vote')
  vote!: Vote | 'none';

  @Field(prose, 'What was wrong')
  reason!: string;
}

class CorrectAttendance extends OnMeeting {
  @Optional(people, 'Those who were there, and were left out')
  present?: string[];

  @Optional(people, 'Those who were not there. The votes entered for them are struck out')
  absent?: string[];

  @Field(prose, 'What was wrong')
  reason!: string;
}

class DeclareLateConflict extends Declaration {
  @Field(prose, 'Why it was not declared at the time')
  reason!: string;
}

const vote: Command<CorrectVote> = {
  name: 'correct-vote',
  summary:
    'Put right a wrongly recorded vote. If the outcome would change, it goes back to the body',
  roles: AT_THE_TABLE,
  body: CorrectVote,
  example: { item: 'july-1', member: 'Member A', vote: 'against', reason: 'It was mistyped' },
  run: ({ item, member, vote, reason }, transaction) =>
    correct(transaction, correctVote, {
      ...{ item, reason, by: transaction.actor.name },
      member: speaker(transaction.actor, member),
      vote: vote === 'none' ? undefined : vote,
    }),
};

const attendance: Command<CorrectAttendance> = {
  name: 'correct-attendance',
  summary: "Put right a meeting's attendance, and count its decisions again",
  roles: SECRETARY,
  body: CorrectAttendance,
  example: { meeting: 'july', absent: ['Member B'], reason: 'Ticked in error' },
  run: (body, transaction) =>
    correct(transaction, correctAttendance, { ...body, by: transaction.actor.name }),
};

const conflict: Command<DeclareLateConflict> = {
  name: 'declare-late-conflict',
  summary: 'Declare an interest in an item that is decided, and count it again',
  roles: AT_THE_TABLE,
  body: DeclareLateConflict,
  example: { item: 'july-1', member: 'Member B', interest: 'Holds AAA', reason: 'Overlooked' },
  run: ({ item, member, interest, recused = true, reason }, transaction) =>
    correct(transaction, declareLateConflict, {
      ...{ item, interest, recused, reason },
      member: speaker(transaction.actor, member),
    }),
};

export const RECOUNT_COMMANDS: readonly Command[] = [vote, attendance, conflict];
