import { ACTION_KINDS, type ActionKind } from '../../../../domain/constitution/actions';
import {
  type Constitution,
  MAJORITIES,
  type Majority,
  TOPICS,
} from '../../../../domain/constitution/constitution';
import { Optional, type Value } from '../../core/field-declarations';
import { flag, integer, listOf, mapOf, oneOf, text } from '../../core/fields';

export const MAX_SEATS = 200;
const seats = integer(1, MAX_SEATS);
const names = listOf(text(), 0, 50);
const kinds = listOf(oneOf(ACTION_KINDS), 0, 100);

const clauses: Value = {
  ...mapOf(text()),
  wanted: `a clause for any of ${TOPICS.join(', ')}`,
  accepts: (value) =>
    mapOf(text()).accepts(value) &&
    Object.keys(value!).every((topic) => oneOf(TOPICS).accepts(topic)),
};

export class RulesBody implements Partial<Constitution> {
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
