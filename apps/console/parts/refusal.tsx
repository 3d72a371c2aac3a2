import type { VNode } from 'preact';
import type { ProblemBody } from '../api/problem';
import { readable } from './format';

/** A refusal with its clause and its remedy. */
export function Refusal({ problem, id }: { problem: ProblemBody; id?: string }): VNode {
  return (
    <div class="refusal" role="alert" id={id} tabIndex={-1}>
      {(problem.holds ?? [problem]).map(({ detail, problems = [], clause, remedy }) => (
        <div>
          <p>
            <strong>{readable(detail)}</strong>
          </p>
          {problems.length > 0 && (
            <ul>
              {problems.map(({ message }) => (
                <li>{message}</li>
              ))}
            </ul>
          )}
          {clause && <p>Clause: {clause}</p>}
          {remedy && <p>{readable(remedy)}</p>}
        </div>
      ))}
    </div>
  );
}
