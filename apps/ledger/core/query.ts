import type { Actor, EventHeader, Role } from '../../../domain/event';
import type { Answer, Document } from '../../../projections/answer';
import type { Ledger } from '../store/ledger';
import type { View } from '../../../projections/view';
import { date, verbatim } from './fields';
import { type Given, optional, type Parameters, required } from './parameters';
import type { AnyTableType, TableOf } from '../../../projections/table';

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
export interface Query<Declared extends Parameters = Parameters, Answered extends Answer = Answer> {
  readonly summary: string;
  /** Each `{parameter}` in it is required, and is an argument on the command line. */
  readonly path: string;
  readonly roles: readonly Role[];
  readonly parameters: Declared;
  /** The rows that it answers with. */
  readonly table?: AnyTableType;
  /** The media types of the documents that it answers with, instead of rows or as well. */
  readonly documents?: readonly string[];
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
  /** It can tell nothing of any matter, so need-to-know does not run it again to find out. */
  readonly showsNoBusiness?: boolean;
  /** It would mislead if anything were left out, so under need-to-know it is not for a member. */
  readonly needsWholeRecord?: boolean;
  run(given: Given<Declared>, asked: QueryContext): Answered | Promise<Answered>;
}

type AnswerOf<Rows, MediaType> =
  | (Rows extends AnyTableType ? TableOf<Rows> : never)
  | (MediaType extends string ? Document : never);

/** Gives `run` the types of the parameters that are declared, and holds it to the answer that is. */
export const defineQuery = <
  Declared extends Parameters,
  Rows extends AnyTableType = never,
  MediaType extends string = never,
>(
  query: Query<Declared, NoInfer<AnswerOf<Rows, MediaType>>> & {
    readonly table?: Rows;
    readonly documents?: readonly MediaType[];
  },
): Query => query as Query;

export const INDEX = required(verbatim, "The index's id, or its name");
export const FAMILY = required(verbatim, "The family's id");
export const ONLY_FAMILY = optional(verbatim, 'Only this family or custom index');
export const FROM = optional(date, 'The first market date');
export const TO = optional(date, 'The last market date');
export const ON = optional(date, 'The market date. The default is the last day with prices');
