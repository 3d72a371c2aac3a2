import { randomUUID } from 'node:crypto';
import { type Contact, contactSet } from '../../../domain/access/contacts';
import { samePerson } from '../../../domain/access/people';
import { draft, type Recorded } from '../../../domain/event';
import { grants } from '../../../projections/access/grants';
import type { Book } from '../../../projections/book';
import { governanceContext } from '../../../projections/governance';
import type { Transaction } from '../../../projections/recording/transaction';
import type { Command } from '../core/command';
import { Field, Optional, type Value } from '../core/field-declarations';
import { text } from '../core/fields';
import { JsonStore } from '../store/log/json-store';
import type { BlobStore } from '../store/log/log-store';

export const addressesOn = (blobs: BlobStore): JsonStore<string> =>
  new JsonStore(blobs, 'contact/');

export const contactOf = (book: Book, person: string): Recorded<Contact> | undefined =>
  book.eventsOf(contactSet).findLast(({ data }) => samePerson(data.person, person));

const email: Value<string> = {
  ...text(254),
  wanted: 'one email address',
  accepts: (value) =>
    text(254).accepts(value) && /^[^\s@,;<>"()]+@[^\s@,;<>"()]+$/.test(value as string),
};

const isKnown = (transaction: Transaction, name: string): boolean =>
  [
    ...governanceContext(transaction)
      .register.bodies.all()
      .flatMap(({ appointments }) => appointments.map(({ person }) => person)),
    ...[...transaction.book.project(grants).values()].map((grant) => grant.name),
  ].some((each) => samePerson(each, name));

class SetContact {
  @Field(text(), 'The person, as their seat or their token names them')
  person!: string;

  @Optional(email, 'Their address. Without one, they are sent nothing more')
  email?: string;
}

export const setContact: Command<SetContact> = {
  name: 'set-contact',
  summary: "Give or erase a person's email address. The log does not hold it",
  roles: ['admin', 'secretary'],
  body: SetContact,
  example: { person: 'Chair', email: 'chair@administrator.example' },
  async run({ person, email: given }, transaction) {
    const addresses = addressesOn(transaction.blobs);
    const old = contactOf(transaction.book, person)?.data.address;
    if (given && !isKnown(transaction, person))
      transaction.warn(`No seat or token is in the name of ${person}. Check the spelling.`);
    const contact = { person, address: given && randomUUID() };
    if (given && !transaction.dryRun) await addresses.put(contact.address!, given);
    if (old) transaction.onceRecorded.push(() => addresses.remove(old));
    transaction.emit(draft(contactSet, { date: transaction.today }, contact));
    return { summary: `${contactSet.describe(contact)}.` };
  },
};
