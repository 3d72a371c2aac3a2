import { type ComponentChildren, createContext, type VNode } from 'preact';
import { useContext, useEffect } from 'preact/hooks';
import { usePage } from '../context/page-context';
import type { Opening } from './form';
import { formDraft, subjectOf } from './form-draft';

/** Shows a form over the page. The workspace provides it. */
export const OpenForm = createContext<(opening: Opening) => void>(() => undefined);

interface Props extends Opening {
  readonly look?: 'primary' | 'quiet';
  /** The default is the form's title. */
  readonly children?: ComponentChildren;
}

/** Opens a form, at once if it was left with a draft. Someone who may not record it sees nothing. */
export function FormButton({ look, children, ...opening }: Props): VNode | null {
  const { client, mayRecord } = usePage();
  const openForm = useContext(OpenForm);
  const isOffered = mayRecord(opening.form.command);
  useEffect(() => {
    if (isOffered && formDraft(client, opening).read()) openForm(opening);
  }, [isOffered, subjectOf(opening)]);
  if (!isOffered) return null;
  return (
    <button class={look} aria-haspopup="dialog" onClick={() => openForm(opening)}>
      {children ?? opening.form.title}
    </button>
  );
}
