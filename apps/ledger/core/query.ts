import type { Actor, EventHeader, Role } from '../../../domain/event';
import type { Answer } from '../../../projections/answer';
import type { Ledger } from '../store/ledger';
import type { View } from '../../../projections/view';

export interface QueryParameter {
  readonly description: string;
  /** `count` is a whole number from 0. A `flag` is `true` when it is given. */
  readonly takes: 'text' | 'date' | 'month' | 'count' | 'flag' | readonly string[];
  readonly required?: boolean;
}

export interface QueryContext {
  /** The ledger as known at the moment asked for. */
  readonly view: View;
  readonly actor: Actor;
  /** For the blob store and the stored lines. Facts come from `view`. */
  readonly ledger: Ledger;
}

/**
 * A question about the ledger. Declaring it here gives it to every door, with `known-at` and the
 * output formats: it is `index-ledger <name>` and `GET /v1<path>`.
 */
export interface Query<Given = Readonly<Partial<Record<string, string>>>> {
  readonly summary: string;
  /** Each `{parameter}` in it is required, and is an argument on the command line. */
  readonly path: string;
  readonly roles: readonly Role[];
  /** By their names in flags and query strings, which are in kebab case. */
  readonly parameters: Readonly<Record<string, QueryParameter>>;
  /** What follows the query's name on a command line. */
  readonly example: string;
  /** Its answer depends only on the log and the caller's roles, so a server may keep it. */
  readonly timeless?: boolean;
  /** Whether a new event can change its rows. Without this, any event ends a kept answer. */
  dependsOn?(this: void, event: EventHeader, given: Given): boolean;
  /** `from` and `to` only choose among its rows by their `date`, so ranges can share rows. */
  readonly dated?: boolean;
  /** Its rows may take more than a moment, so an insider may ask a server to run it as a job. */
  readonly long?: boolean;
  run(given: Given, asked: QueryContext): Answer | Promise<Answer>;
}

export const INDEX: QueryParameter = {
  description: "The index's id, or its name",
  takes: 'text',
  required: true,
};
export const FAMILY: QueryParameter = {
  description: "The family's id",
  takes: 'text',
  required: true,
};
export const FROM: QueryParameter = { description: 'The first market date', takes: 'date' };
export const TO: QueryParameter = { description: 'The last market date', takes: 'date' };

export const ON: QueryParameter = {
  description: 'The market date. The default is the last day with prices',
  takes: 'date',
};
export const ONLY_FAMILY: QueryParameter = {
  description: 'Only this family or custom index',
  takes: 'text',
};

export const required = (description: string): QueryParameter => ({
  description,
  takes: 'text',
  required: true,
});
