import type { MarketDate } from '../../../../domain/calendar/market-date';
import {
  appointMember,
  endAppointment,
  withOffice,
} from '../../../../domain/governance/appointments';
import { amendBody } from '../../../../domain/governance/bodies';
import {
  type Office,
  OFFICES,
  type Tier,
  TIERS,
} from '../../../../domain/constitution/constitution';
import { establishWithMembers } from '../../../../projections/recording/governance/establish';
import type { Command } from '../../core/command';
import { Field, Optional } from '../../core/field-declarations';
import { date, flag, id, listOf, object, oneOf, prose, text } from '../../core/fields';
import { MAX_SEATS, RulesBody } from './constitution-body';
import { person } from './motion-body';
import { ruleCommand } from './rule-command';

const families = listOf(id, 1, 1000);

class SeatBody {
  @Field(person, "Their name, which is also the name on their member's token")
  person!: string;

  @Optional(oneOf(OFFICES), 'The default is member, or alternate if `for` is given')
  office?: Office;

  @Optional(text(), 'The organisation that they represent')
  represents?: string;

  @Optional(flag, 'They have no commercial tie to the administrator')
  independent?: boolean;

  @Optional(person, 'For an alternate, the member whose seat they take')
  for?: string;

  @Optional(date, 'Their last day in office')
  until?: MarketDate;
}

class AppointMember extends SeatBody {
  @Field(id, 'The body')
  body!: string;

  @Field(date, 'Their first day in office')
  from!: MarketDate;
}

class EstablishBody {
  @Field(id, "The body's id")
  id!: string;

  @Optional(text(), 'Its name in full')
  name?: string;

  @Optional(
    oneOf(TIERS),
    'committee, the default, governs; oversight hears appeals against it; jury hears those against oversight',
  )
  tier?: Tier;

  @Field(families, 'The families or custom indices that it serves, all of one rulebook')
  families!: string[];

  @Field(date, 'The day from which it and its first members are in office')
  from!: MarketDate;

  @Optional(object(() => RulesBody), "Where its constitution differs from the rulebook's")
  rules?: RulesBody;

  @Optional(
    listOf(
      object(() => SeatBody),
      1,
      MAX_SEATS,
    ),
    'Its first members',
  )
  members?: SeatBody[];
}

const establish: Command<EstablishBody> = {
  name: 'establish-body',
  summary: 'Establish a committee, an oversight body or a jury, with its constitution and members',
  roles: ['admin', 'secretary'],
  body: EstablishBody,
  example: {
    id: 'committee',
    families: ['my-index'],
    from: '2019-06-28',
    members: [{ person: 'Chair', office: 'chair' }, { person: 'Member A' }, { person: 'Member B' }],
  },
  run: (body, transaction) => establishWithMembers(transaction, body),
};

class AmendBody {
  @Field(id, 'The body')
  body!: string;

  @Optional(text(), 'Its new name')
  name?: string;

  @Optional(families, 'More families for it to serve')
  families?: string[];

  @Optional(object(() => RulesBody), 'The rules that change')
  rules?: RulesBody;

  @Field(prose, 'Why, and on whose authority')
  reason!: string;
}

class EndAppointment {
  @Field(id, 'The body')
  body!: string;

  @Field(person, 'Who leaves')
  person!: string;

  @Field(date, 'Their last day in office')
  until!: MarketDate;
}

export const BODY_COMMANDS: readonly Command[] = [
  establish,
  ruleCommand({
    name: 'amend-body',
    summary: "Change a body's constitution or name, or give it more families",
    roles: ['admin'],
    body: AmendBody,
    example: { body: 'committee', rules: { quorum: 3 }, reason: 'Resolved by the board' },
    rule: amendBody,
  }),
  ruleCommand({
    name: 'appoint-member',
    summary: 'Appoint a member, chair, deputy, alternate or secretary, or change their office',
    roles: ['admin', 'secretary'],
    body: AppointMember,
    example: { body: 'committee', person: 'Member C', from: '2019-07-01' },
    rule: (context, given) => appointMember(context, withOffice(given)),
  }),
  ruleCommand({
    name: 'end-appointment',
    summary: 'End an appointment',
    roles: ['admin', 'secretary'],
    body: EndAppointment,
    example: { body: 'committee', person: 'Member B', until: '2019-12-31' },
    rule: endAppointment,
  }),
];
