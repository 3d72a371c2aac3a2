import type { Actor, EventHeader, Role } from '../../../domain/event';
import type { Answer } from '../../../projections/answer';
import type { Ledger } from '../store/ledger';
import type { View } from '../../../projections/view';
import { date, verbatim } from './fields';
import { type Given, optional, type Parameters, required } from './parameters';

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
export interface Query<Declared extends Parameters = Parameters> {
  readonly summary: string;
  /** Each `{parameter}` in it is required, and is an argument on the command line. */
  readonly path: string;
  readonly roles: readonly Role[];
  readonly parameters: Declared;
  /** What follows the query's name on a command line. */
  readonly example: string;
  /** Its answer depends only on the log and the caller's roles, so a server may keep it. */
  readonly timeless?: boolean;
  /** Whether a new event can change its rows. Without this, any event ends a kept answer. */
  dependsOn?(this: void, event: EventHeader, given: Given<Declared>): boolean;
  /** `from` and `to` only choose among its rows by their `date`, so ranges can share rows. */
  readonly dated?: boolean;
  /** Its rows may take more than a moment, so an insider may ask a server to run it as a job. */
  readonly long?: boolean;
  run(given: Given<Declared>, asked: QueryContext): Answer | Promise<Answer>;
}

/** Gives `run` and `dependsOn` the types of the parameters that are declared. */
export const defineQuery = <Declared extends Parameters>(query: Query<Declared>): Query =>
  query as Query;

export const INDEX = required(verbatim, "The index's id, or its name");
export const FAMILY = required(verbatim, "The family's id");
export const ONLY_FAMILY = optional(verbatim, 'Only this family or custom index');
export const FROM = optional(date, 'The first market date');
export const TO = optional(date, 'The last market date');
export const ON = optional(date, 'The market date. The default is the last day with prices');
