import type { AuditAnswers } from './audit-rows';
import type { GovernanceAnswers } from './governance-rows';
import type { IndexAnswers } from './index-rows';

/** A cell that may be empty. Decimals are text. */
export type Maybe<Value = string> = Value | null | undefined;

export interface Table<Row, Details = undefined> {
  readonly rows: readonly Row[];
  readonly notes: readonly string[];
  readonly details: Details;
}

/** The events, clauses and decisions behind a figure. */
export interface Citation {
  readonly description: Maybe;
  /** Positions, with spaces between. */
  readonly events: Maybe;
  readonly clause: Maybe;
  readonly decision: Maybe;
}

/** A row of a preview. */
export interface Change {
  readonly change: string;
  readonly index: Maybe;
  readonly variant: Maybe;
  readonly date: Maybe;
  readonly code: Maybe;
  readonly before: Maybe;
  readonly after: Maybe;
  readonly note: Maybe;
}

export interface Receipt {
  readonly summary: string;
  readonly events: number;
  readonly warnings: readonly string[];
  readonly id?: string;
  readonly secret?: string;
  readonly dryRun?: boolean;
  readonly details?: unknown;
  readonly table?: { readonly rows: readonly unknown[]; readonly notes?: readonly string[] };
}

export interface Head {
  readonly position: number;
  readonly recorded: Maybe;
  readonly today: string;
}

/** What each query answers, by its name. */
export interface Answers extends IndexAnswers, GovernanceAnswers, AuditAnswers {
  head: Head;
}

export type QueryName = keyof Answers;
