import type { LedgerEvent } from '../domain/event';
import { tooNew } from '../domain/too-new';
import { definedUnderFormat1 } from './format-1-families';
import { charteredUnderFormat1 } from './format-1-bodies';

/** The ledger format that this release writes. Raise it with each new event type or version. */
export const LEDGER_FORMAT = 2;

/** For each event type, step n turns the data of version n into that of version n + 1. */
export type Upcasters = Readonly<Partial<Record<string, readonly ((data: never) => unknown)[]>>>;

const UPCASTERS: Upcasters = {
  'body-established': [charteredUnderFormat1],
  'body-amended': [charteredUnderFormat1],
  'family-defined': [definedUnderFormat1],
};

export function currentVersion(type: string, upcasters: Upcasters = UPCASTERS): number {
  return 1 + (upcasters[type]?.length ?? 0);
}

/** Gives a stored event today's shape. What is stored stays as it was written. */
export function upcast(event: LedgerEvent, upcasters: Upcasters = UPCASTERS): LedgerEvent {
  const version = currentVersion(event.type, upcasters);
  if (event.format > LEDGER_FORMAT) throw tooNew(`format ${event.format}`);
  if (event.version > version) throw tooNew(`${event.type}, version ${event.version}`);
  if (event.version === version) return event;
  const steps = upcasters[event.type]!.slice(event.version - 1);
  return { ...event, version, data: steps.reduce((data, step) => step(data as never), event.data) };
}
