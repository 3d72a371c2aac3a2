import { type ComponentChildren, createContext, type VNode } from 'preact';
import { useContext } from 'preact/hooks';
import { usePage } from '../context/page-context';
import type { Opening } from './form';

/** Shows a form over the page. The workspace provides it. */
export const OpenForm = createContext<(opening: Opening) => void>(() => undefined);

interface Props extends Opening {
  readonly look?: 'primary' | 'quiet';
  /** The default is the form's title. */
  readonly children?: ComponentChildren;
}

/** Opens a form. Someone who may not record its command does not see it. */
export function FormButton({ look, children, ...opening }: Props): VNode | null {
  const { mayRecord } = usePage();
  const openForm = useContext(OpenForm);
  if (!mayRecord(opening.form.command)) return null;
  return (
    <button class={look} aria-haspopup="dialog" onClick={() => openForm(opening)}>
      {children ?? opening.form.title}
    </button>
  );
}
