import type { MarketDate } from '../../../../domain/calendar/market-date';
import {
  approveMinutes,
  circulateMinutes,
  correctMinutes,
  type MinutesText,
  signMinutes,
} from '../../../../domain/governance/minutes';
import { reviewMethodology } from '../../../../domain/governance/methodology-review';
import { recordReply } from '../../../../domain/governance/replies';
import { governanceContext } from '../../../../projections/governance';
import { follow, inWords } from '../../../../projections/recording/governance/follow';
import type { Transaction } from '../../../../projections/recording/transaction';
import type { Command } from '../../core/command';
import { Field, Optional } from '../../core/field-declarations';
import { date, id, prose, text } from '../../core/fields';
import { draftMinutes } from '../papers/draft-minutes';
import { OnMeeting } from './meetings';
import { PAPERS, papers, person } from './motion-body';
import { ruleCommand, SECRETARY } from './rule-command';
import { AT_THE_TABLE, speaker } from './speaker';

class CorrectMinutes extends OnMeeting {
  @Field(prose, 'What the minutes should say. A wrong vote or attendance has a command of its own')
  text!: string;
}

class ApproveMinutes extends OnMeeting {
  @Field(id, 'The later meeting that approved them')
  at!: string;
}

class SignMinutes extends OnMeeting {
  @Optional(
    person,
    'The chair. The default is whoever sends this; only the secretary may name another',
  )
  signer?: string;

  @Optional(text(64), 'The hash of the minutes that you read. It is refused if they are other ones')
  sha256?: string;
}

class ReviewMethodology extends OnMeeting {
  @Optional(id, "The family. The default is all of the body's")
  family?: string;

  @Field(prose, 'What the review concluded')
  conclusion!: string;
}

class RecordReply {
  @Field(id, 'The complaint or appeal')
  appeal!: string;

  @Field(prose, 'What was written back')
  text!: string;

  @Optional(date, 'When it was sent. The default is today')
  sent?: MarketDate;

  @Optional(papers, PAPERS)
  papers?: string[];
}

const textOf = (transaction: Transaction, meeting: string): MinutesText =>
  draftMinutes(transaction, governanceContext(transaction).register.meetings.named(meeting));

const circulate: Command<OnMeeting> = {
  name: 'circulate-minutes',
  summary: "Put a closed meeting's draft minutes to its members",
  roles: SECRETARY,
  body: OnMeeting,
  example: { meeting: 'july' },
  run: ({ meeting }, transaction) => ({
    summary: inWords(
      transaction,
      follow(transaction, circulateMinutes, { meeting, ...textOf(transaction, meeting) }),
    ),
  }),
};

const approve: Command<ApproveMinutes> = {
  name: 'approve-minutes',
  summary: 'Record that a later meeting approved the minutes as they now stand, which fixes them',
  roles: SECRETARY,
  body: ApproveMinutes,
  example: { meeting: 'july', at: 'august' },
  run: ({ meeting, at }, transaction) => ({
    summary: inWords(
      transaction,
      follow(transaction, approveMinutes, { meeting, at, ...textOf(transaction, meeting) }),
    ),
  }),
};

const sign: Command<SignMinutes> = {
  name: 'sign-minutes',
  summary: 'Sign approved minutes, as the chair',
  roles: AT_THE_TABLE,
  body: SignMinutes,
  example: { meeting: 'july', signer: 'Chair' },
  run: (body, transaction) => ({
    summary: inWords(
      transaction,
      follow(transaction, signMinutes, {
        ...body,
        signer: speaker(transaction.actor, body.signer),
      }),
    ),
  }),
};

export const MINUTES_COMMANDS: readonly Command[] = [
  circulate,
  ruleCommand({
    name: 'correct-minutes',
    summary: 'Add a correction to minutes. Once they are approved, it is noted under them',
    body: CorrectMinutes,
    example: { meeting: 'july', text: 'Member A joined by telephone.' },
    rule: correctMinutes,
  }),
  approve,
  sign,
  ruleCommand({
    name: 'record-methodology-review',
    summary: "Record a meeting's yearly review of a methodology",
    body: ReviewMethodology,
    example: { meeting: 'july', conclusion: 'It still measures its market. No change is needed.' },
    rule: reviewMethodology,
  }),
  ruleCommand({
    name: 'record-reply',
    summary: 'Record the reply to a complaint or an appeal',
    body: RecordReply,
    example: { appeal: 'late-notice', text: 'The panel upheld your complaint.' },
    rule: recordReply,
  }),
];
