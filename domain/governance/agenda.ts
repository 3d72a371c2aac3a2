import { canonicalJson } from '../canonical-json';
import { type Draft, draft, type EventType } from '../event';
import { Refusal } from '../refusal';
import {
  type AgendaItem,
  type Consultation,
  evidenceUpdated,
  itemProposed,
  itemWithdrawn,
  type Motion,
  partyConsulted,
} from './events/meetings';
import { agendaReordered, itemAmended, itemDeferred } from './events/procedure';
import { itemStatus, type ItemStatus, openMeeting } from './meetings';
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

/** An item that has one of these statuses. */
export function openBusiness(
  context: GovernanceContext,
  id: string,
  ...others: ItemStatus[]
): Business {
  const business = businessOf(context, id);
  const status = itemStatus(context.register, business.item);
  if (status === 'open' || others.includes(status)) return business;
  if (status === 'for-noting') {
    throw new Refusal('item-settled', `Item ${id} is for noting, and has no motion.`, {
      remedy: 'To have the body decide something, propose an item.',
    });
  }
  throw new Refusal('item-settled', `Item ${id} has been ${status}.`, {
    remedy: business.item.counted
      ? 'Propose a new item. If its record is wrong, use correct-vote, correct-attendance or declare-late-conflict.'
      : 'Its record is final. Propose a new item.',
  });
}

export function onItem<Data>(
  { item, meeting }: Business,
  type: EventType<Data>,
  data: Data,
): Draft {
  return draft(type, { date: meeting.date, family: item.motion.family }, data);
}

interface Placing {
  readonly meeting: string;
  readonly id?: string | undefined;
}

/** Without an id of its own, the third item of `june` is `june-3`, or the next that is free. */
function freeId({ register }: GovernanceContext, { id, items }: Meeting): string {
  for (let number = items.length + 1; ; number++) {
    const next = `${id}-${number}`;
    if (!register.items.has(next) && !register.decisions.has(next)) return next;
  }
}

function putOnAgenda(
  context: GovernanceContext,
  given: DraftMotion & Placing,
  continues?: string,
): Draft<AgendaItem> {
  const meeting = openMeeting(context, given.meeting);
  if (meeting.items.length >= MAX_ITEMS) {
    throw new Refusal('agenda-full', `An agenda holds at most ${MAX_ITEMS} items.`, {
      remedy: 'Put it to another meeting.',
    });
  }
  const body = context.register.bodies.named(meeting.body);
  const id = given.id ?? freeId(context, meeting);
  context.register.items.requireNew(id);
  const motion = frameMotion(context, body, id, given);
  const where = { date: meeting.date, family: motion.family };
  return draft(itemProposed, where, { ...motion, meeting: meeting.id, continues });
}

export function proposeItem(
  context: GovernanceContext,
  given: DraftMotion & Placing & { readonly reconsiders?: string | undefined },
): Draft[] {
  const { register } = context;
  const returned = given.reconsiders && register.decisions.named(given.reconsiders);
  if (returned && returned.body !== register.meetings.named(given.meeting).body) {
    throw new Refusal('outside-powers', `${returned.id} was decided by ${returned.body}.`, {
      field: 'reconsiders',
      remedy: 'Put it to a meeting of that body.',
    });
  }
  return [putOnAgenda(context, given, given.reconsiders)];
}

/** An item for noting. */
export function tableItem(
  context: GovernanceContext,
  {
    summary = '',
    ...given
  }: Placing &
    Pick<DraftMotion, 'title' | 'papers' | 'family'> & { readonly summary?: string | undefined },
): Draft[] {
  const { register } = context;
  const family =
    given.family ?? register.bodies.named(register.meetings.named(given.meeting).body).families[0];
  const motion = { family, clause: 'For noting', rationale: summary, actions: [] };
  return [putOnAgenda(context, { ...given, ...motion })];
}

/** What is not given stays as it was. A changed motion is put on today's evidence. */
export function amendItem(
  context: GovernanceContext,
  given: Partial<Omit<DraftMotion, 'family' | 'evidenceAt'>> & {
    item: string;
    reason: string;
    without?: readonly ('summary' | 'correction')[] | undefined;
  },
): Draft[] {
  const business = openBusiness(context, given.item, 'for-noting');
  const { item, reason, without = [], ...changes } = given;
  const before = business.item.motion;
  const kept = {
    ...before,
    ...(without.includes('correction') && { correction: undefined }),
    ...(without.includes('summary') && before.actions.length === 0 && { rationale: '' }),
  };
  const stated = Object.entries(changes).filter(([, value]) => value !== undefined);
  const written = { ...kept, ...Object.fromEntries(stated), evidenceAt: undefined };
  const motion = frameMotion(context, business.body, item, written);
  const isSame = (...ignored: (keyof Motion)[]): boolean => {
    const blank = Object.fromEntries(ignored.map((name) => [name, null]));
    return canonicalJson({ ...motion, ...blank }) === canonicalJson({ ...before, ...blank });
  };
  if (isSame('evidenceAt')) {
    throw new Refusal('no-difference', `Item ${item} already says so.`, {
      remedy: 'Give what is to change. To replace a paper, attach its new version first.',
    });
  }
  const onlyPapers = isSame('evidenceAt', 'papers');
  const amended = onlyPapers ? { ...before, papers: motion.papers } : motion;
  return [onItem(business, itemAmended, { item, motion: amended, onlyPapers, reason })];
}

export function reorderAgenda(
  context: GovernanceContext,
  given: { meeting: string; items: readonly string[] },
): Draft[] {
  const { id: meeting, date, items: onAgenda } = openMeeting(context, given.meeting);
  const ids = onAgenda.map(({ motion }) => motion.id);
  const stranger = given.items.find((id) => !ids.includes(id));
  if (stranger) {
    throw new Refusal('unknown-item', `${stranger} is not on the agenda of ${meeting}.`, {
      field: 'items',
      remedy: `Its items are: ${ids.join(', ') || 'none'}.`,
    });
  }
  const items = [...new Set([...given.items, ...ids])];
  return [draft(agendaReordered, { date }, { meeting, items })];
}

/** The later meeting gets an item of its own, with the same motion and no votes. */
export function deferItem(
  context: GovernanceContext,
  { item: id, to, reason }: { item: string; to?: string | undefined; reason: string },
): Draft[] {
  const { register } = context;
  const successor = register.items
    .all()
    .find((each) => each.continues === id && itemStatus(register, each) !== 'withdrawn');
  const mayResume = to !== undefined && !successor;
  const business = openBusiness(context, id, 'for-noting', mayResume ? 'deferred' : 'open');
  const { item, meeting } = business;
  const deferral = item.deferred ? [] : [onItem(business, itemDeferred, { item: id, reason })];
  if (to === undefined) return deferral;
  const next = openMeeting(context, to);
  if (next === meeting || next.body !== meeting.body || next.date < meeting.date) {
    throw new Refusal('bad-dates', `${to} is not a later meeting of ${meeting.body}.`, {
      field: 'to',
      remedy: 'Schedule one, or leave out `to`.',
    });
  }
  const again = { ...item.motion, id: undefined, evidenceAt: undefined, meeting: to };
  return [...deferral, putOnAgenda(context, again, id)];
}

export function withdrawItem(
  context: GovernanceContext,
  given: { item: string; reason: string },
): Draft[] {
  const business = openBusiness(context, given.item, 'for-noting', 'deferred');
  return [onItem(business, itemWithdrawn, { ...given })];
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
