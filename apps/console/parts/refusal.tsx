import type { VNode } from 'preact';
import type { ProblemBody } from '../api/problem';
import { readable } from './format';
import { named } from './named';

/** A refusal with its clause and its remedy. One that is about an id keeps its ids. */
export function Refusal({ problem, id }: { problem: ProblemBody; id?: string }): VNode {
  const inWords = /^(id-taken|unknown-)/.test(problem.code) ? readable : named;
  return (
    <div class="refusal" role="alert" id={id} tabIndex={-1}>
      {(problem.holds ?? [problem]).map(({ detail, problems = [], clause, remedy }) => (
        <div>
          <p>
            <strong>{inWords(detail)}</strong>
          </p>
          {problems.length > 0 && (
            <ul>
              {problems.map(({ message }) => (
                <li>{message}</li>
              ))}
            </ul>
          )}
          {clause && <p>Clause: {named(clause)}</p>}
          {remedy && <p>{inWords(remedy)}</p>}
        </div>
      ))}
    </div>
  );
}
