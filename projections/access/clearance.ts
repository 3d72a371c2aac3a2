import { isOn } from '../../domain/access/controls';
import type { Actor, Role } from '../../domain/event';
import type { Book } from '../book';
import { hasRole, INSIDERS } from './require-role';

/** The roles that read every body's business, whatever the controls. */
const STAFF: readonly Role[] = INSIDERS.filter((role) => role !== 'member');

/** Whether a caller's reading of confidential business is recorded. */
export const isWatched = (book: Book, actor: Actor): boolean =>
  hasRole(actor, INSIDERS) && isOn(book, 'need-to-know');

export const mayBeConfined = (actor: Actor): boolean => !hasRole(actor, STAFF);

/** Whether a caller reads only the business of the bodies on which they sit. */
export const isConfined = (book: Book, actor: Actor): boolean =>
  mayBeConfined(actor) && isWatched(book, actor);

/** Callers with the same text may share a kept answer. A confined member's changes with the clock. */
export function audienceOf(book: Book, actor: Actor): string | undefined {
  if (isConfined(book, actor)) return undefined;
  return JSON.stringify([actor.roles, actor.families, isWatched(book, actor) && actor.name]);
}
