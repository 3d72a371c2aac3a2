import type { MarketDate } from '../../../../domain/calendar/market-date';
import { lodgeAppeal, lodgeComplaint, withdrawAppeal } from '../../../../domain/governance/appeals';
import { recordComment } from '../../../../domain/governance/effects/amendments';
import { CAPACITIES, GROUNDS } from '../../../../domain/governance/events/matters';
import type { Command } from '../../core/command';
import { Field, Optional, type Value } from '../../core/field-declarations';
import { code, date, id, oneOf, prose, text } from '../../core/fields';
import { PAPERS, papers, reference } from './motion-body';
import { ruleCommand } from './rule-command';

// What reaches the secretary from outside: appeals, complaints and comments.

/** Any other word gets through to the rule, whose refusal cites its clause. */
const ruledOn = (words: readonly string[]): Value => ({ ...oneOf(words), accepts: text().accepts });

class Letter {
  @Optional(date, 'The day on which the secretary received it. The default is today')
  received?: MarketDate;

  @Optional(papers, PAPERS)
  papers?: string[];
}

class Grievance extends Letter {
  @Field(id, 'Its id')
  id!: string;

  @Field(text(), 'Who wrote')
  by!: string;

  @Optional(prose, 'What they wrote. It needs this or a paper')
  statement?: string;
}

class LodgeAppeal extends Grievance {
  @Field(reference, 'The decision that is appealed')
  decision!: string;

  @Field(code, 'The constituent or prospective constituent')
  code!: string;

  @Field(ruledOn(CAPACITIES), 'Whether the writer is that company, or acts for it')
  capacity!: string;

  @Field(ruledOn(GROUNDS), 'The body went outside the rules, or overlooked a material fact')
  ground!: string;
}

class LodgeComplaint extends Grievance {
  @Optional(reference, 'The decision that it is about, if any')
  decision?: string;

  @Optional(id, 'Otherwise, the family or custom index')
  family?: string;
}

class WithdrawAppeal {
  @Field(id, 'The appeal or complaint')
  appeal!: string;

  @Field(prose, 'Why its writer withdraws it')
  reason!: string;
}

class RecordComment extends Letter {
  @Field(reference, 'The proposed amendment')
  amendment!: string;

  @Field(text(), 'Who wrote')
  from!: string;

  @Field(prose, 'What they wrote')
  text!: string;
}

export const LETTER_COMMANDS: readonly Command[] = [
  ruleCommand({
    name: 'lodge-appeal',
    summary: "Record a company's written appeal against a decision",
    body: LodgeAppeal,
    example: {
      id: 'aaa-appeal',
      decision: 'july-1',
      by: 'Company secretary',
      capacity: 'company',
      code: 'AAA',
      ground: 'material-fact',
      statement: 'The offer had lapsed',
    },
    rule: lodgeAppeal,
  }),
  ruleCommand({
    name: 'lodge-complaint',
    summary: 'Record a complaint, which an independent body hears as it would an appeal',
    body: LodgeComplaint,
    example: {
      id: 'late-notice',
      family: 'my-index',
      by: 'A fund manager',
      statement: 'The notice came too late to trade on',
    },
    rule: lodgeComplaint,
  }),
  ruleCommand({
    name: 'withdraw-appeal',
    summary: 'Record that an appeal or a complaint has been withdrawn',
    body: WithdrawAppeal,
    example: { appeal: 'aaa-appeal', reason: 'The company accepts the decision' },
    rule: withdrawAppeal,
  }),
  ruleCommand({
    name: 'record-comment',
    summary: "Record a user's comment on a proposed amendment",
    body: RecordComment,
    example: { amendment: 'longer-window', from: 'A fund manager', text: 'We support it' },
    rule: recordComment,
  }),
];
