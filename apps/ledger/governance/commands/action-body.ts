import type { MarketDate, Month } from '../../../../domain/calendar/market-date';
import {
  ACTION_KINDS,
  type ActionFields,
  type ActionKind,
  ACTIONS,
  POSTPONABLE,
  type ProposedDeparture,
} from '../../../../domain/constitution/actions';
import { type Office, OFFICES } from '../../../../domain/constitution/constitution';
import { Field, Optional } from '../../core/field-declarations';
import {
  code,
  date,
  decimal,
  flag,
  grouped,
  id,
  listOf,
  mapOf,
  month,
  object,
  oneOf,
  orPercent,
  positiveDecimal,
  prose,
  text,
} from '../../core/fields';
import { RulesBody } from './constitution-body';

const fraction = orPercent(
  decimal('a fraction above 0 and up to 1', (number) => number.gt(0) && number.lte(1)),
);

const usage = Object.entries(ACTIONS)
  .map(
    ([kind, [needs, takes]]) =>
      `${kind} (${[...needs, ...takes.map((name) => `[${name}]`)].join(' ')})`,
  )
  .join('; ');

class DepartureBody implements ProposedDeparture {
  @Field(code, 'The security')
  code!: string;

  @Optional(id, 'The index, for add, delete, keep and reject')
  index?: string;

  @Field(
    oneOf(['add', 'delete', 'keep', 'reject', 'shares', 'iwf']),
    "The body's outcome, in place of the rules'",
  )
  outcome!: ProposedDeparture['outcome'];

  @Optional(grouped(orPercent(positiveDecimal)), 'For shares and iwf, the figure')
  value?: string;

  @Field(prose, 'Why the body departs from the rules')
  reason!: string;
}

export class ActionBody implements Partial<ActionFields> {
  @Field(oneOf(ACTION_KINDS), `What is to be done. Each takes its own fields: ${usage}`)
  action!: ActionKind;

  @Optional(code, 'The security')
  code?: string;

  @Optional(listOf(code), 'uphold-appeal: the decision falls only for these securities')
  codes?: string[];

  @Optional(text(), 'The index')
  index?: string;

  @Optional(
    listOf(text()),
    'The indices. The default is all that the action can apply to; include needs them named if there are several',
  )
  indices?: string[];

  @Optional(date, 'The first trading day on which the change counts')
  effective?: MarketDate;

  @Optional(
    date,
    "The day concerned: of the price, a leaver's last, the one withheld or voided, or the one on which a postponed change was due",
  )
  date?: MarketDate;

  @Optional(
    date,
    'The new day of effect. Without it, what is postponed does not happen. Or the last day in office',
  )
  until?: MarketDate;

  @Optional(date, 'The first day of an exception, a back-calculation or an appointment')
  from?: MarketDate;

  @Optional(date, 'The last day of a back-calculation, or the last that is voided')
  through?: MarketDate;

  @Optional(date, 'The last day of an exception')
  expires?: MarketDate;

  @Optional(fraction, 'The part of its capitalisation that the index takes, if not all')
  portion?: string;

  @Optional(
    grouped(decimal('a whole number above 0', (number) => number.isInteger() && number.gt(0))),
    'The shares to count',
  )
  shares?: string;

  @Optional(fraction, 'The investable weight factor')
  iwf?: string;

  @Optional(fraction, 'Multiplies the IWF: 0.5 is a half weighting, and 1 ends it')
  factor?: string;

  @Optional(
    decimal('a price of at least 0', (number) => !number.isNegative()),
    "Takes the place of that day's close",
  )
  price?: string;

  @Optional(positiveDecimal, "rebase-index: what every variant's previous close becomes")
  level?: string;

  @Optional(positiveDecimal, "rebase-index: what every variant's previous close is multiplied by")
  multiple?: string;

  @Optional(flag, 'Whether reviews may select the security')
  eligible?: boolean;

  @Optional(oneOf(POSTPONABLE), 'Postpone only this kind of change')
  only?: ActionFields['only'];

  @Optional(month, "The review's month")
  period?: Month;

  @Optional(
    listOf(
      object(() => DepartureBody),
      0,
    ),
    'Where the body decides otherwise than the rules',
  )
  departures?: DepartureBody[];

  @Optional(text(), "The id of a rule's proposal, as the docket shows it")
  proposal?: string;

  @Optional(text(), "The exception's id. A new one takes the item's by default")
  exception?: string;

  @Optional(text(), 'The one rule that is set aside')
  rule?: string;

  @Optional(flag, 'The exception applies to every security and index of the family')
  wholeFamily?: boolean;

  @Optional(text(), "The amendment's id. A new one takes the item's by default")
  amendment?: string;

  @Optional(mapOf(text()), "New values for the rulebook's parameters")
  parameters?: Record<string, string>;

  @Optional(prose, 'The change to the rules, as it is to be announced')
  text?: string;

  @Optional(text(), "The appeal's or the complaint's id")
  appeal?: string;

  @Optional(id, 'The body whose seats or constitution change. The default is the one that decides')
  body?: string;

  @Optional(text(), 'Who is appointed, or leaves')
  person?: string;

  @Optional(oneOf(OFFICES), 'The default is member, or alternate if `for` is given')
  office?: Office;

  @Optional(text(), 'The organisation that they represent')
  represents?: string;

  @Optional(flag, 'They have no commercial tie to the administrator')
  independent?: boolean;

  @Optional(text(), 'For an alternate, the member whose seat they take')
  for?: string;

  @Optional(object(() => RulesBody), 'The rules of the constitution that change')
  rules?: RulesBody;
}
