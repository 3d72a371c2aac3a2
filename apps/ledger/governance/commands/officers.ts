import type { MarketDate } from '../../../../domain/calendar/market-date';
import { notifyException } from '../../../../domain/governance/effects/exceptions';
import {
  decideAsOfficers,
  grantUrgentException,
} from '../../../../projections/recording/governance/officers';
import type { Command } from '../../core/command';
import { Field, Optional } from '../../core/field-declarations';
import { code, date, flag, id, listOf, prose, text } from '../../core/fields';
import type { ActionBody } from './action-body';
import {
  actions,
  EXAMPLE_MOTION,
  people,
  ReasonsBody,
  reference,
  RELEASE,
  release,
  type ReleaseBody,
} from './motion-body';
import { ruleCommand, SECRETARY } from './rule-command';

const parties = listOf(text(), 1, 50);

class ByOfficers extends ReasonsBody {
  @Field(id, "The decision's id")
  id!: string;

  @Field(id, 'The body on whose behalf they act')
  body!: string;

  @Optional(date, 'The default is today')
  date?: MarketDate;

  @Field(people, 'The officers who agreed, or their alternates')
  by!: string[];

  @Optional(release, RELEASE)
  announce?: ReleaseBody;
}

class DecideAsOfficers extends ByOfficers {
  @Field(actions, 'What is to be done, in order')
  actions!: ActionBody[];
}

class GrantUrgentException extends ByOfficers {
  @Field(text(), 'The one rule that is set aside')
  rule!: string;

  @Optional(code, 'Its scope: this security')
  code?: string;

  @Optional(text(), 'Its scope: this index')
  index?: string;

  @Optional(flag, 'Its scope: every security and index of the family')
  wholeFamily?: boolean;

  @Field(date, 'Its last day')
  expires!: MarketDate;

  @Optional(actions, 'What is done at once under it')
  actions?: ActionBody[];

  @Optional(parties, 'Who has already been told')
  notified?: string[];
}

class RecordNotification {
  @Field(reference, 'The urgent exception')
  exception!: string;

  @Field(parties, 'Who was told, as the docket names them')
  parties!: string[];

  @Optional(date, 'The default is today')
  date?: MarketDate;

  @Optional(prose, 'How they were told')
  note?: string;
}

const byOfficers: Command<DecideAsOfficers> = {
  name: 'decide-as-officers',
  summary: "Record a decision that the constitution leaves to a body's officers",
  roles: SECRETARY,
  body: DecideAsOfficers,
  example: { id: 'aaa-removal', body: 'committee', by: ['Chair', 'Deputy'], ...EXAMPLE_MOTION },
  long: true,
  run: (body, transaction) => decideAsOfficers(transaction, body),
};

const urgently: Command<GrantUrgentException> = {
  name: 'grant-urgent-exception',
  summary: 'Set a rule aside at once, by the officers, until the full body ratifies or revokes it',
  roles: SECRETARY,
  body: GrantUrgentException,
  example: {
    id: 'aaa-halt',
    body: 'committee',
    by: ['Chair'],
    title: 'Price AAA by judgment during its halt',
    clause: 'Urgent matters',
    rationale: 'The last trade was an obvious error',
    rule: 'as-imported',
    code: 'AAA',
    expires: '2019-07-31',
  },
  long: true,
  run: (body, transaction) => grantUrgentException(transaction, body),
};

export const OFFICER_COMMANDS: readonly Command[] = [
  byOfficers,
  urgently,
  ruleCommand({
    name: 'record-notification',
    summary: 'Record who has been told of an urgent exception',
    body: RecordNotification,
    example: { exception: 'aaa-halt', parties: ['committee'] },
    rule: notifyException,
  }),
];
