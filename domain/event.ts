import type { MarketDate } from './calendar/market-date';
import type { Moment } from './calendar/moment';
import type { Provenance } from './source-file';
import { AS_STORED, type Names } from './names';

/** An event's place in the ledger's one order, from 1. An empty ledger's head is 0. */
export type Position = number;

/** The form of an event's type, and of the id of a family, an index or a body. */
export const ID_PATTERN = /^[a-z0-9][a-z0-9-]{0,63}$/;

/** Facts and determinations feed the calculation. Governance and publications never do. */
export type EventKind = 'fact' | 'determination' | 'governance' | 'publication';

export const ROLES = ['admin', 'secretary', 'member', 'operator', 'auditor', 'subscriber'] as const;
export type Role = (typeof ROLES)[number];

export interface Actor {
  readonly name: string;
  readonly roles: readonly Role[];
  /** The id of the ledger's token that they presented. Whoever opens the data folder needs none. */
  readonly token?: string | undefined;
  /** Or who they are to a single sign-on provider. */
  readonly signOn?: { readonly issuer: string; readonly subject: string } | undefined;
  /** The only families that a subscriber's token shows. */
  readonly families?: readonly string[] | undefined;
}

export function credentialOf({ token, signOn }: Actor): string | undefined {
  return token ? `token ${token}` : signOn && `${signOn.subject} at ${signOn.issuer}`;
}

export const CORRECTION_REASONS = [
  'price',
  'missed-event',
  'late-event',
  'misapplied',
  'other',
] as const;
export type CorrectionReason = (typeof CORRECTION_REASONS)[number];

/** Marks an event that supersedes others, or that reaches back into a published day. */
export interface Correction {
  readonly reason: CorrectionReason;
  readonly note: string;
  readonly replaces?: readonly Position[];
}

/** The command that recorded an event. Its events run from `first` to `last` and land together. */
export interface Cause {
  readonly command: string;
  readonly first: Position;
  readonly last: Position;
  /** On a command's first event: hashes of its idempotency key and of its body. */
  readonly request?: { readonly key: string; readonly body: string };
  /** On an import's first event: the files that it read. */
  readonly provenance?: Provenance;
}

/** Filled in by `catalogue/event-types.ts`, which lies above this file and so cannot be imported. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface Registry {}

/** The name of a registered event type. */
export type EventName = Registry['name'];

/** What is known of an event without reading its body. */
export interface EventHeader {
  readonly position: Position;
  readonly type: EventName;
  readonly kind: EventKind;
  /** The market date on which it counts. */
  readonly date: MarketDate;
  /** The definition that it belongs to. Market facts belong to none. */
  readonly family?: string | undefined;
}

/** An event as projections hold it. Everything beyond the header is read on first use. */
export interface Recorded<Data = unknown> extends EventHeader {
  /** The ledger format of the release that wrote it. One that is not yet stored has none. */
  readonly format?: number;
  /** It never runs backwards. */
  readonly recordedAt: Moment;
  /** What the clock showed, where an earlier event had already taken `recordedAt` past it. */
  readonly clockTime?: Moment | undefined;
  readonly actor: Actor;
  readonly cause: Cause;
  readonly correction?: Correction | undefined;
  readonly data: Data;
}

/** An event as it is stored, hashed and exported. */
export interface LedgerEvent<Data = unknown> extends Recorded<Data> {
  readonly format: number;
  /** The version of this type's `data`. */
  readonly version: number;
}

/** An event that a command wants recorded. */
export interface Draft<Data = unknown> {
  readonly type: EventName;
  readonly kind: EventKind;
  readonly date: MarketDate;
  readonly family?: string | undefined;
  readonly correction?: Correction | undefined;
  /** May be a getter, so that a large import need not hold every body at once. */
  readonly data: Data;
}

interface EventTraits<Data> {
  readonly kind: EventKind;
  /** Its entry in `docs/reference/events.md`. */
  readonly meaning: string;
  /** The event in plain words, as one sentence without a full stop. */
  describe(data: Data, names: Names): string;
  /** Of the events with one key, date and family, only the last one stands. */
  key?(data: Data): string;
}

/** Whatever takes an `EventType<Data>` takes only a registered one. */
export interface EventType<Data, Name extends string = EventName> extends EventTraits<Data> {
  readonly type: Name;
  describe(data: Data, names?: Names): string;
}

/**
 * Declares an event type, named in the past tense: `eventType('shares-reported').of<Shares>({ … })`.
 * It takes two calls so that the name is inferred while the data is stated. A `describe` that reads
 * an `EventName` must state its return type, or the registry's type becomes circular.
 */
export function eventType<Name extends string>(
  type: Name,
): { of<Data>(traits: EventTraits<Data>): EventType<Data, Name> } {
  return {
    of: (traits) => ({
      type,
      ...traits,
      describe: (data, names = AS_STORED) => traits.describe(data, names),
    }),
  };
}

export function draft<Data>(
  { type, kind }: EventType<Data>,
  where: { readonly date: MarketDate; readonly family?: string | undefined },
  data: Data,
): Draft<Data> {
  return { type, kind, date: where.date, family: where.family, data };
}

export function isEvent<Data>(event: Recorded, type: EventType<Data>): event is Recorded<Data> {
  return event.type === type.type;
}

export function isDraft<Data>(event: Draft, type: EventType<Data>): event is Draft<Data> {
  return event.type === type.type;
}

export function feedsCalculation(event: { readonly kind: EventKind }): boolean {
  return event.kind === 'fact' || event.kind === 'determination';
}
