import { ACTION_KINDS, type ActionKind } from '../../../../domain/governance/actions';
import { appointMember, endAppointment } from '../../../../domain/governance/appointments';
import { amendBody, establishBody } from '../../../../domain/governance/bodies';
import {
  type Constitution,
  MAJORITIES,
  type Majority,
  type Office,
  OFFICES,
  type Tier,
  TIERS,
  TOPICS,
} from '../../../../domain/governance/constitution';
import type { Command } from '../command';
import {
  date,
  Field,
  flag,
  id,
  integer,
  listOf,
  mapOf,
  object,
  oneOf,
  Optional,
  prose,
  text,
  type Value,
} from '../fields';
import { person } from './motion-body';
import { follow, inWords, ruleCommand } from './rule-command';

const MAX_SEATS = 200;
const seats = integer(1, MAX_SEATS);
const names = listOf(text(), 0, 50);
const kinds = listOf(oneOf(ACTION_KINDS), 0, 100);
const families = listOf(id, 1, 1000);
const clauses: Value = {
  ...mapOf(text()),
  wanted: `a clause for any of ${TOPICS.join(', ')}`,
  accepts: (value) =>
    mapOf(text()).accepts(value) &&
    Object.keys(value!).every((topic) => oneOf(TOPICS).accepts(topic)),
};

class RulesBody implements Partial<Constitution> {
  @Optional(seats, 'The fewest members with which it can decide')
  minSeats?: number;

  @Optional(seats, 'The most members that it can have')
  maxSeats?: number;

  @Optional(names, 'Every member represents one of these, and each has a seat')
  organisations?: string[];

  @Optional(text(), 'The organisation that provides the chair')
  chairFrom?: string;

  @Optional(flag, 'Every member is independent, and sits on no other committee')
  independent?: boolean;

  @Optional(seats, 'How many must take part. The default is more than half of the members')
  quorum?: number;

  @Optional(oneOf(MAJORITIES), 'Of those who take part')
  majority?: Majority;

  @Optional(flag, 'The majority is needed within each organisation')
  jointAgreement?: boolean;

  @Optional(flag, "The chair's vote settles a tie")
  castingVote?: boolean;

  @Optional(flag, 'A meeting needs its chair or its deputy')
  presided?: boolean;

  @Optional(integer(0, 60), 'Months between regular meetings; 0 for none')
  meetsEveryMonths?: number;

  @Optional(kinds, 'What it may decide at first instance')
  powers?: ActionKind[];

  @Optional(names, 'Who must be consulted')
  consult?: string[];

  @Optional(kinds, 'The actions on which they must be')
  consultOn?: ActionKind[];

  @Optional(names, 'Who must all agree to act without the body: chair, deputy or organisations')
  officers?: string[];

  @Optional(kinds, 'What the officers may decide alone, with no referral')
  officerPowers?: ActionKind[];

  @Optional(names, 'Who must be told at once of an urgent exception')
  notify?: string[];

  @Optional(integer(0, 366), 'Days within which an urgent exception is to come before the body')
  referralDays?: number;

  @Optional(integer(0, 250), 'Trading days of notice for a change')
  noticeDays?: number;

  @Optional(flag, 'A review is announced only after the close on the day after its meeting')
  reviewEmbargo?: boolean;

  @Optional(flag, 'A matter that was considered and left unchanged is announced too')
  announceNoChange?: boolean;

  @Optional(integer(0, 60), 'Months of comment on a material amendment')
  commentMonths?: number;

  @Optional(integer(0, 60), 'Months in which a decision can be appealed; 0 for no appeal')
  appealMonths?: number;

  @Optional(clauses, 'What refusals cite, by topic')
  clauses?: Constitution['clauses'];
}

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
  until?: string;
}

class AppointMember extends SeatBody {
  @Field(id, 'The body')
  body!: string;

  @Field(date, 'Their first day in office')
  from!: string;
}

const withOffice = (given: AppointMember): AppointMember & { office: Office } => ({
  ...given,
  office: given.office ?? (given.for === undefined ? 'member' : 'alternate'),
});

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
  from!: string;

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
  run(body, transaction) {
    const established = follow(transaction, establishBody, body);
    const appointed = (body.members ?? [])
      .map((seat) => withOffice({ ...seat, body: body.id, from: body.from }))
      .sort((a, b) => Number(a.office === 'alternate') - Number(b.office === 'alternate'))
      .flatMap((appointment) => follow(transaction, appointMember, appointment));
    return { id: body.id, summary: inWords([...established, ...appointed]) };
  },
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
  until!: string;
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
    rule: (situation, given) => appointMember(situation, withOffice(given)),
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
