import type { Maybe, Table } from './answers';

export interface LoggedEvent {
  readonly position: number;
  readonly recorded: string;
  readonly actor: string;
  readonly date: string;
  readonly kind: string;
  readonly type: string;
  readonly family: Maybe;
  readonly description: string;
  readonly correction: Maybe;
  readonly command: string;
}

export interface EventDetails {
  readonly clause?: string;
  readonly decision?: string;
  readonly roles: readonly string[];
  /** The events that its command recorded. */
  readonly first: number;
  readonly last: number;
}

/** Hashes are in base64. */
export interface InclusionProof {
  readonly index: number;
  readonly size: number;
  readonly root: string;
  readonly leaf: string;
  readonly path: readonly string[];
  /** The stored line. */
  readonly event: string;
}

export interface ReportEntry {
  readonly category: string;
  readonly date: string;
  readonly family: Maybe;
  readonly what: string;
  readonly who: Maybe;
  readonly why: Maybe;
  readonly clause: Maybe;
  readonly decision: Maybe;
  readonly event: Maybe<number>;
}

export interface Hindsight {
  readonly date: string;
  readonly index: Maybe;
  readonly code: Maybe;
  readonly decided: Maybe;
  readonly hindsight: Maybe;
  readonly clause: Maybe;
  readonly reason: Maybe;
  readonly event: Maybe<number>;
  readonly decision: Maybe;
}

export interface Token {
  readonly token: string;
  readonly name: string;
  readonly roles: string;
  readonly status: string;
  readonly granted: string;
  readonly expires: string;
}

export interface AuditAnswers {
  log: Table<LoggedEvent>;
  event: Table<LoggedEvent & { relation: string }, EventDetails>;
  'inclusion-proof': Table<unknown, InclusionProof>;
  checkpoints: Table<{ size: number; root: string; signed: string }>;
  verify: Table<{ result: string; finding: string }, { sound: boolean }>;
  'audit-report': Table<ReportEntry>;
  hindsight: Table<Hindsight>;
  tokens: Table<Token>;
}
