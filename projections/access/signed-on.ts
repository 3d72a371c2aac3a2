import { type RolesSeen, rolesSeen } from '../../domain/access/sign-on';
import { isEvent } from '../../domain/event';
import type { Book, Projection } from '../book';

type Subject = Pick<RolesSeen, 'issuer' | 'subject'>;

const keyOf = ({ issuer, subject }: Subject): string => `${issuer} ${subject}`;

/** Everyone who has come by single sign-on, as they were last seen. */
export const signedOn: Projection<Map<string, RolesSeen>> = {
  initial: () => new Map(),
  apply(people, event) {
    if (isEvent(event, rolesSeen)) people.set(keyOf(event.data), event.data);
  },
};

export const lastSeen = (book: Book, subject: Subject): RolesSeen | undefined =>
  book.project(signedOn).get(keyOf(subject));
