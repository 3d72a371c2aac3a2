import { type Draft, draft, type EventType } from '../event';
import { Refusal } from '../refusal';
import {
  type Consultation,
  evidenceUpdated,
  itemProposed,
  itemWithdrawn,
  partyConsulted,
} from './events/meetings';
import { itemStatus, openMeeting } from './meetings';
import { type DraftMotion, frameMotion } from './motions';
import type { Body, Item, Meeting, GovernanceContext } from './register';

const MAX_ITEMS = 200;

/** An item with the meeting and the body that it is before. */
export interface Business {
  readonly item: Item;
  readonly meeting: Meeting;
  readonly body: Body;
}

export function businessOf({ register }: GovernanceContext, id: string): Business {
  const item = register.items.named(id);
  const meeting = register.meetings.named(item.meeting);
  return { item, meeting, body: register.bodies.named(meeting.body) };
}

export function openBusiness(context: GovernanceContext, id: string): Business {
  const business = businessOf(context, id);
  const status = itemStatus(context.register, business.item);
  if (status === 'open') return business;
  throw new Refusal('item-settled', `Item ${id} has been ${status}.`, {
    remedy: 'Its record is final. Propose a new item.',
  });
}

export function onItem<Data>(
  { item, meeting }: Business,
  type: EventType<Data>,
  data: Data,
): Draft {
  return draft(type, { date: meeting.date, family: item.motion.family }, data);
}

/** Without an id of its own, the third item of `june` is `june-3`. */
export function proposeItem(
  context: GovernanceContext,
  given: DraftMotion & { readonly meeting: string; readonly id?: string | undefined },
): [Draft<{ readonly id: string }>] {
  const meeting = openMeeting(context, given.meeting);
  if (meeting.items.length >= MAX_ITEMS) {
    throw new Refusal('agenda-full', `An agenda holds at most ${MAX_ITEMS} items.`, {
      remedy: 'Put it to another meeting.',
    });
  }
  const body = context.register.bodies.named(meeting.body);
  const id = given.id ?? `${meeting.id}-${meeting.items.length + 1}`;
  const motion = frameMotion(context, body, id, given);
  return [
    draft(
      itemProposed,
      { date: meeting.date, family: motion.family },
      { ...motion, meeting: meeting.id },
    ),
  ];
}

export function withdrawItem(
  context: GovernanceContext,
  given: { item: string; reason: string },
): Draft[] {
  return [onItem(openBusiness(context, given.item), itemWithdrawn, { ...given })];
}

export function updateEvidence(context: GovernanceContext, { item }: { item: string }): Draft[] {
  const evidenceAt = context.record.head;
  return [onItem(openBusiness(context, item), evidenceUpdated, { item, evidenceAt })];
}

export function recordConsultation(
  context: GovernanceContext,
  consultation: Consultation,
): Draft[] {
  return [onItem(openBusiness(context, consultation.item), partyConsulted, { ...consultation })];
}
