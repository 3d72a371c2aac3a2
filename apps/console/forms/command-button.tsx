import type { ComponentChildren, VNode } from 'preact';
import { newKey } from '../api/client';
import { usePage } from '../context/page-context';
import { useTask } from '../context/use-task';
import { Refusal } from '../parts/refusal';

interface Props {
  readonly command: string;
  readonly body: object;
  readonly look?: 'primary' | 'quiet';
  readonly children: ComponentChildren;
}

/** Records a command that has nothing to fill in. The page itself shows what it did. */
export function CommandButton({ command, body, look, children }: Props): VNode | null {
  const { client, mayRecord, refresh, report } = usePage();
  const { busy, problem, run } = useTask();
  if (!mayRecord(command)) return null;
  const send = async (): Promise<void> => {
    const receipt = await client.send(command, body, { key: newKey() });
    if (receipt.waiting || receipt.warnings.length > 0) report(receipt);
    else refresh();
  };
  return (
    <>
      <button class={look} aria-busy={busy} onClick={({ detail }) => detail < 2 && run(send)}>
        {children}
      </button>
      {problem && <Refusal problem={problem} />}
    </>
  );
}
