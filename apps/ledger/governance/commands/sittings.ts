import type { MarketDate } from '../../../../domain/calendar/market-date';
import type { MeetingKind } from '../../../../domain/governance/events/meetings';
import { holdMeeting, passResolution } from '../../../../projections/recording/governance/sittings';
import type { Command } from '../../core/command';
import { Field, Optional } from '../../core/field-declarations';
import { date, either, id, listOf, mapOf, object, oneOf, prose } from '../../core/fields';
import { APOLOGIES, attendees, PRESENT, TimeAndPlace } from './meetings';
import {
  EXAMPLE_MOTION,
  MotionBody,
  people,
  RELEASE,
  release,
  type ReleaseBody,
} from './motion-body';
import { SECRETARY } from './rule-command';

class VotedMotion extends MotionBody {
  @Optional(mapOf(prose), 'Members who stood aside, each with their interest')
  recused?: Record<string, string>;

  @Optional(mapOf(prose), 'Members who declared an interest and still took part')
  interests?: Record<string, string>;

  @Optional(mapOf(prose), 'Parties that were consulted, each with its view')
  consulted?: Record<string, string>;

  @Optional(
    either(oneOf(['all']), people),
    'Who voted for it. `all` is everyone who may vote and is not listed otherwise',
  )
  for?: 'all' | string[];

  @Optional(people, 'Who voted against it')
  against?: string[];

  @Optional(people, 'Who abstained')
  abstain?: string[];

  @Optional(prose, 'What was said, for the minutes')
  discussion?: string;

  @Optional(release, RELEASE)
  announce?: ReleaseBody;
}

class VotedItem extends VotedMotion {
  @Optional(
    id,
    "The id of the item and of its decision. The default is the meeting's with the item's number",
  )
  id?: string;
}

class HoldMeeting extends TimeAndPlace {
  @Field(id, "The meeting's id: a new one, or one that is scheduled")
  id!: string;

  @Field(id, 'The body')
  body!: string;

  @Optional(date, 'The default is the scheduled day, or else today')
  date?: MarketDate;

  @Optional(oneOf(['scheduled', 'ad-hoc']), 'The default is scheduled, which is a regular meeting')
  kind?: MeetingKind;

  @Field(attendees, PRESENT)
  present!: 'all' | string[];

  @Optional(people, APOLOGIES)
  apologies?: string[];

  @Optional(people, 'Others in attendance')
  guests?: string[];

  @Optional(
    listOf(
      object(() => VotedItem),
      0,
      200,
    ),
    'The items in order, each with its votes',
  )
  items?: VotedItem[];

  @Optional(prose, 'Any other business, for the minutes')
  notes?: string;
}

class PassResolution extends VotedMotion {
  @Field(id, 'The id of the resolution and of its decision')
  id!: string;

  @Field(id, 'The body')
  body!: string;

  @Optional(date, 'The default is today')
  date?: MarketDate;
}

const hold: Command<HoldMeeting> = {
  name: 'hold-meeting',
  summary: 'Record a whole meeting at once: attendance, items, conflicts, votes and decisions',
  roles: SECRETARY,
  body: HoldMeeting,
  example: {
    id: 'july',
    body: 'committee',
    date: '2019-07-08',
    present: ['Chair', 'Member A'],
    items: [{ ...EXAMPLE_MOTION, for: 'all' }],
  },
  long: true,
  run: (body, transaction) => holdMeeting(transaction, body),
};

const pass: Command<PassResolution> = {
  name: 'pass-resolution',
  summary: 'Record a written resolution at once, with who signed it',
  roles: SECRETARY,
  body: PassResolution,
  example: { id: 'aaa-takeover', body: 'committee', ...EXAMPLE_MOTION, for: 'all' },
  long: true,
  run: (body, transaction) => passResolution(transaction, body),
};

export const SITTING_COMMANDS: readonly Command[] = [hold, pass];
