import type { Actor } from '../../domain/event';
import type { Family } from '../../domain/family/family';
import type { IndexPlan } from '../../domain/family/plan';
import { levelsPublished } from '../../domain/publication/publication';
import { Refusal } from '../../domain/refusal';
import type { Book } from '../book';
import { hasRole, INSIDERS } from './require-role';
import { isOnTrial } from '../../domain/publication/trial';

/**
 * The indices that a subscriber may know of. A family is confidential until its first live publication,
 * and an index that it gains later, such as a new analyst's, until that has a published level.
 */
export function publicIndices(family: Family): IndexPlan[] {
  const publications = family.table(levelsPublished);
  if (publications.dates.length === 0 || isOnTrial(family)) return [];
  const founding = new Set(family.plan.indices.map(({ id }) => id));
  const hasLevel = (id: string): boolean =>
    publications.all().some(({ data }) => Object.hasOwn(data.levels, id));
  return family.indices().filter(({ id }) => founding.has(id) || hasLevel(id));
}

/** The id that a caller means by an id or a name. Refuses an unknown one. */
export function indexMeantBy(book: Book, actor: Actor, text: string): string {
  if (!hasRole(actor, INSIDERS)) return publicIndexMeantBy(book, actor, text);
  const id = book.indexMeantBy(text);
  return book.familyOf(id).index(id).id;
}

/** An index that is not public is refused like one that is not there. */
function publicIndexMeantBy(book: Book, { families }: Actor, text: string): string {
  const known = book
    .families()
    .filter(({ id }) => families?.includes(id) ?? true)
    .flatMap(publicIndices);
  if (known.some(({ id }) => id === text)) return text;
  const named = known.filter(({ name }) => name.toLowerCase() === text.toLowerCase());
  if (named.length === 1) return named[0]!.id;
  throw new Refusal('unknown-index', `There is no index ${text}.`, {
    field: 'index',
    remedy: 'GET /v1/indices lists those that are published.',
  });
}

/** Refuses a subscriber a family that is not public, as if it were not there. */
export function requirePublicFamily(book: Book, id: string): void {
  if (book.families().some((family) => family.id === id && publicIndices(family).length > 0))
    return;
  throw new Refusal('unknown-family', `There is no family ${id}.`, {
    field: 'family',
    remedy: 'GET /v1/indices lists those that are published.',
  });
}
