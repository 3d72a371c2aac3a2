import type { EventHeader, Position } from '../../../domain/event';
import { familyDefined } from '../../../domain/family/plan';
import { readParameters } from '../../ledger/core/parameters';
import type { Query } from '../../ledger/core/query';
import type { Given } from './paging';

type Log = readonly EventHeader[];
type Dependence = (event: EventHeader) => boolean;

export interface Entry<Value> {
  readonly value: Value;
  readonly size: number;
  /** It is known to hold at this position. */
  readonly position: Position;
}

/** Which new events can change an answer. A definition can change what any name means. */
export function dependenceOf(query: Query, given: Given, knownAt: unknown): Dependence {
  const { dependsOn, parameters } = query;
  if (!dependsOn || knownAt !== undefined) return () => true;
  const own = Object.fromEntries(Object.keys(parameters).map((name) => [name, given[name]]));
  let read: ReturnType<typeof readParameters> | undefined;
  return (event) =>
    event.type === familyDefined.type ||
    dependsOn(event, (read ??= readParameters(parameters, own)));
}

/** What was worked out from the log and used last, up to a total size. */
export class ResponseCache<Value> {
  private readonly entries = new Map<string, Entry<Value>>();
  private used = 0;
  private log: Log | undefined;

  constructor(private readonly capacity: number) {}

  /** An entry that no later event has changed. A log that was read afresh starts with none. */
  get(key: string, log: Log, dependsOn: Dependence): Entry<Value> | undefined {
    if (log !== this.log) this.clear();
    this.log = log;
    const entry = this.entries.get(key);
    this.drop(key);
    if (!entry) return undefined;
    for (let at = entry.position; at < log.length; at++) if (dependsOn(log[at]!)) return undefined;
    this.set(key, log, entry);
    return entry;
  }

  set(key: string, log: Log, entry: Entry<Value>): void {
    if (log !== this.log || entry.size > this.capacity) return;
    this.drop(key);
    this.entries.set(key, entry);
    this.used += entry.size;
    while (this.used > this.capacity) this.drop(this.entries.keys().next().value!);
  }

  clear(): void {
    this.entries.clear();
    this.used = 0;
  }

  private drop(key: string): void {
    this.used -= this.entries.get(key)?.size ?? 0;
    this.entries.delete(key);
  }
}
