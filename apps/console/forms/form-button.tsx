import type { ComponentChildren, VNode } from 'preact';
import { usePage } from '../shell/page-context';
import type { Opening } from './form';

interface Props extends Opening {
  readonly look?: 'primary' | 'quiet';
  /** The default is the form's title. */
  readonly children?: ComponentChildren;
}

/** Opens a form. Someone who may not record its command does not see it. */
export function FormButton({ look, children, ...opening }: Props): VNode | null {
  const { mayRecord, openForm } = usePage();
  if (!mayRecord(opening.form.command)) return null;
  return (
    <button class={look} aria-haspopup="dialog" onClick={() => openForm(opening)}>
      {children ?? opening.form.title}
    </button>
  );
}
