import type { ComponentChildren, VNode } from 'preact';
import type { Given } from '../api/client';
import { usePage } from '../context/page-context';
import { queryPath } from '../context/use-query';
import { useTask } from '../context/use-task';
import { Refusal } from './refusal';

const KEPT_MS = 60_000;

interface Props {
  readonly query: string;
  readonly given?: Given;
  /** The default is the name that the server gives. */
  readonly fileName?: string;
  readonly class?: string;
  readonly children: ComponentChildren;
}

export function saveFile(name: string, content: Blob): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(content);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEPT_MS);
}

/** Saves a query's answer as a file. The cookie does not count on a plain link. */
export function Download({ query, given, fileName, children, ...rest }: Props): VNode | null {
  const page = usePage();
  const { busy, problem, run } = useTask();
  if (!page.client.may(`get-${query}`)) return null;

  const save = async (): Promise<void> => {
    const response = await page.client.fetch(queryPath(page, query, given));
    const disposition = response.headers.get('content-disposition') ?? '';
    const name = fileName ?? decodeURIComponent(/UTF-8''(.+)$/.exec(disposition)?.[1] ?? query);
    saveFile(name, await response.blob());
  };
  return (
    <>
      <button {...rest} aria-busy={busy} onClick={({ detail }) => detail < 2 && run(save)}>
        {children}
      </button>
      {problem && <Refusal problem={problem} />}
    </>
  );
}

export const DownloadCsv = ({ given, ...rest }: Omit<Props, 'children'>): VNode => (
  <Download {...rest} given={{ ...given, format: 'csv' }}>
    Download CSV
  </Download>
);
