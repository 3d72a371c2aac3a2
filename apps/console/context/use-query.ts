import { useEffect, useState } from 'preact/hooks';
import type { Answers } from '../../client/client';
import type { GivenTo, QueryName } from '../api/answers';
import type { Given } from '../api/client';
import { type ProblemBody, problemOf } from '../api/problem';
import { learnNames } from './known-names';
import { type PageContext, usePage } from './page-context';

/** Neither part is there while it loads. */
export interface Asked<Answer> {
  readonly answer?: Answer;
  readonly problem?: ProblemBody;
}

/** A query's address, as known at the moment that the console looks from. */
export function queryPath(
  { client, knownAt }: PageContext,
  name: string,
  given: Given = {},
): string {
  const operation = `get-${name}`;
  const time = client.parameter(operation, 'known-at') && { 'known-at': knownAt };
  return client.pathOf(operation, { ...time, ...given });
}

/**
 * Asks a query, and again whenever the ledger changes; the old answer stays up meanwhile. With
 * `false` for parameters, or for a caller who may not use it, nothing is asked. A costly
 * one may give a `version` of what it depends on, and is then asked again only when that changes.
 */
export function useQuery<Name extends QueryName>(
  name: Name,
  given: GivenTo<Name> | false = {},
  version?: string,
): Asked<Answers[Name]> {
  const page = usePage();
  const { client, answers } = page;
  const path = given && client.may(`get-${name}`) ? queryPath(page, name, given) : undefined;
  const [state, setState] = useState<Asked<Answers[Name]> & { path?: string }>({});

  useEffect(() => {
    if (path === undefined) return;
    let isWanted = true;
    if (!answers.has(path)) answers.set(path, client.read(path));
    (answers.get(path) as Promise<Answers[Name]>).then(
      (answer) => {
        learnNames(name, answer);
        if (isWanted) setState({ path, answer });
      },
      (error) => isWanted && setState({ path, problem: problemOf(error) }),
    );
    return () => void (isWanted = false);
  }, [path, version, (version === undefined || state.problem !== undefined) && answers]);

  return state.path === path ? state : {};
}
