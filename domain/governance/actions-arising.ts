import { type Draft, draft } from '../event';
import { Refusal } from '../refusal';
import { businessOf, onItem } from './agenda';
import { actionAssigned, actionClosed, type Assignment, discussionNoted } from './events/procedure';
import { type GovernanceContext, requirePast } from './register';

// What a meeting leaves besides its decisions. Both may be written up after it has closed.

export function noteDiscussion(
  context: GovernanceContext,
  { item, text }: { item: string; text: string },
): Draft[] {
  const business = businessOf(context, item);
  requirePast(context, business.meeting.date, `Meeting ${business.meeting.id}`);
  return [onItem(business, discussionNoted, { item, text })];
}

export function assignAction(context: GovernanceContext, given: Omit<Assignment, 'id'>): Draft[] {
  const { register } = context;
  const { id: meeting, date, items } = register.meetings.named(given.meeting);
  const { item, what, owner, due } = given;
  requirePast(context, date, `Meeting ${meeting}`);
  if (item !== undefined && !items.includes(register.items.named(item))) {
    throw new Refusal('unknown-item', `${item} is not on the agenda of ${meeting}.`, {
      field: 'item',
      remedy: 'Name one of its items, or none.',
    });
  }
  if (due < date) {
    throw new Refusal('bad-dates', `It would be due on ${due}, before the meeting of ${date}.`, {
      field: 'due',
      remedy: 'Give a later day.',
    });
  }
  const earlier = register.actions.all().filter((each) => each.meeting === meeting);
  const id = `${meeting}-action-${earlier.length + 1}`;
  return [draft(actionAssigned, { date }, { id, meeting, item, what, owner, due })];
}

export function closeAction(
  { register, today }: GovernanceContext,
  { action, note }: { action: string; note: string },
): Draft[] {
  const { meeting, closed } = register.actions.named(action);
  if (closed) {
    throw new Refusal('already-closed', `${action} was closed on ${closed.date}.`, {
      remedy: 'If more is to be done, assign another action.',
    });
  }
  return [draft(actionClosed, { date: today }, { action, meeting, note })];
}
