import type { ComponentChildren, VNode } from 'preact';
import { usePage } from '../context/page-context';
import type { Asked } from '../context/use-query';
import { readable } from './format';
import { named } from './named';
import { Refusal } from './refusal';

export function Loading({ children = 'Loading…' }: { children?: ComponentChildren }): VNode {
  return (
    <p class="loading" role="status">
      {children}
    </p>
  );
}

export function Empty({ children }: { children: ComponentChildren }): VNode {
  return <p class="empty">{children}</p>;
}

export function Notes({ notes = [] }: { notes?: readonly string[] }): VNode {
  return (
    <>
      {notes.map((note) => (
        <p class="note">{readable(note)}</p>
      ))}
    </>
  );
}

export function Warnings({ warnings }: { warnings: readonly string[] }): VNode {
  return (
    <>
      {warnings.map((warning) => (
        <p class="note warn">{named(warning)}</p>
      ))}
    </>
  );
}

interface Props<Answer> {
  readonly asked: Asked<Answer>;
  children(answer: Answer): ComponentChildren;
}

/** Shows an answer once it has come, and until then that it is loading or why it failed. */
export function Loaded<Answer>({ asked: { answer, problem }, children }: Props<Answer>): VNode {
  const { refresh } = usePage();
  if (answer) return <>{children(answer)}</>;
  if (!problem) return <Loading />;
  const mayPass = problem.status === undefined || problem.status >= 429;
  return (
    <div class="stack">
      <Refusal problem={problem} />
      {mayPass && (
        <p>
          <button onClick={refresh}>Try again</button>
        </p>
      )}
    </div>
  );
}
