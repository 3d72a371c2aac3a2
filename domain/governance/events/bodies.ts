import type { MarketDate } from '../../calendar/market-date';
import { eventType } from '../../event';
import type { Constitution, Office, Tier } from '../../constitution/constitution';

export interface Charter {
  readonly id: string;
  readonly name: string;
  readonly tier: Tier;
  readonly families: readonly string[];
  readonly constitution: Constitution;
}

export const bodyEstablished = eventType('body-established').of<Charter>({
  kind: 'governance',
  meaning: 'A committee was set up for some families, with its charter.',
  describe: ({ id, name, families }, names) =>
    `${name} (${id}) was established for ${families.map((each) => names.family(each)).join(', ')}`,
});

export const bodyAmended = eventType('body-amended').of<Charter & { readonly reason: string }>({
  kind: 'governance',
  meaning: 'A committee was given a new charter.',
  describe: ({ id, reason }, names) => `The charter of ${names.body(id)} was amended: ${reason}`,
});

export interface Appointment {
  readonly body: string;
  readonly person: string;
  readonly office: Office;
  readonly represents?: string | undefined;
  readonly independent?: boolean | undefined;
  /** For an alternate, whose seat it takes. */
  readonly for?: string | undefined;
  readonly from: MarketDate;
  /** The last day in office. */
  readonly until?: MarketDate | undefined;
}

export const memberAppointed = eventType('member-appointed').of<Appointment>({
  kind: 'governance',
  meaning: 'A person took an office in a committee.',
  describe: ({ body, person, office, represents, for: principal, from }, names) =>
    `${person}${represents ? ` (${represents})` : ''} was appointed ${office}` +
    `${principal ? ` for ${principal}` : ''} of ${names.body(body)} from ${names.day(from)}`,
});

export interface Retirement {
  readonly body: string;
  readonly person: string;
  /** The first day of the appointment that ends. */
  readonly from: MarketDate;
  readonly office: Office;
  readonly until: MarketDate;
}

export const appointmentEnded = eventType('appointment-ended').of<Retirement>({
  kind: 'governance',
  meaning: 'An appointment was given its last day.',
  describe: ({ body, person, office, until }, names) =>
    `${person} is ${office} of ${names.body(body)} until ${names.day(until)}`,
});
