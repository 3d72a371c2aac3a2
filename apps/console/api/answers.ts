import type { Answers, DifferenceStep, operations } from '../../client/client';
import type { Given } from './client';

/** A cell that may be empty. Decimals are text. */
export type Maybe<Value = string> = Value | null | undefined;

export type QueryName = keyof Answers;

type Declared<Name extends QueryName> = operations[`get-${Name}`]['parameters'];
type NamesIn<Part> = Part extends object ? keyof Part : never;

/** What a query may be asked. */
export type GivenTo<Name extends QueryName> = {
  readonly [Parameter in NamesIn<Declared<Name>['path' | 'query']>]?: Given[string];
};

/** The events, clauses and decisions behind a figure. */
export type Citation = Partial<
  Pick<DifferenceStep, 'description' | 'events' | 'clause' | 'decision'>
>;

/** The console's words for a list of the API's. One that is missing or unknown does not compile. */
export const labels = <Word extends string>(
  given: Record<NoInfer<Word>, string>,
): Readonly<Record<string, string>> => given;
