import { eventType } from '../event';

export interface Contact {
  readonly person: string;
  /** Where their address is in the blob store, from which it can be erased. Absent if they have none. */
  readonly address?: string | undefined;
}

export const contactSet = eventType('contact-set').of<Contact>({
  kind: 'governance',
  meaning: "A person's email address was given or erased. The log does not hold it.",
  describe: ({ person, address }) =>
    address ? `${person} was given an email address` : `The email address of ${person} was erased`,
});
