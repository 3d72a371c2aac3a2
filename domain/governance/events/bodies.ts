import type { MarketDate } from '../../calendar/market-date';
import type { EventType } from '../../event';
import type { Constitution, Office, Tier } from '../../constitution/constitution';

export interface Charter {
  readonly id: string;
  readonly name: string;
  readonly tier: Tier;
  readonly families: readonly string[];
  readonly constitution: Constitution;
}

export const bodyEstablished: EventType<Charter> = {
  type: 'body-established',
  kind: 'governance',
  describe: ({ id, name, families }) =>
    `${name} (${id}) was established for ${families.join(', ')}`,
};

export const bodyAmended: EventType<Charter & { readonly reason: string }> = {
  type: 'body-amended',
  kind: 'governance',
  describe: ({ id, reason }) => `The charter of ${id} was amended: ${reason}`,
};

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

export const memberAppointed: EventType<Appointment> = {
  type: 'member-appointed',
  kind: 'governance',
  describe: ({ body, person, office, represents, for: principal, from }) =>
    `${person}${represents ? ` (${represents})` : ''} was appointed ${office}` +
    `${principal ? ` for ${principal}` : ''} of ${body} from ${from}`,
};

export interface Retirement {
  readonly body: string;
  readonly person: string;
  /** The first day of the appointment that ends. */
  readonly from: MarketDate;
  readonly office: Office;
  readonly until: MarketDate;
}

export const appointmentEnded: EventType<Retirement> = {
  type: 'appointment-ended',
  kind: 'governance',
  describe: ({ body, person, office, until }) => `${person} is ${office} of ${body} until ${until}`,
};
