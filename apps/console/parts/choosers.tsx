import type { VNode } from 'preact';
import { useId } from 'preact/hooks';
import { usePage } from '../context/page-context';

export type Option = readonly [value: string, label: string];

interface Props {
  /** The parameter of the page's address that holds the choice. */
  readonly name: string;
  readonly label: string;
  readonly value: string;
  readonly options: readonly Option[];
}

export function Tabs({ name, label, value, options }: Props): VNode {
  const { href, path, given } = usePage();
  return (
    <nav class="tabs" aria-label={label}>
      {options.map(([each, text]) => (
        <a href={href(path, { ...given, [name]: each })} aria-current={each === value}>
          {text}
        </a>
      ))}
    </nav>
  );
}

export function Segments({ name, label, value, options }: Props): VNode {
  const { choose } = usePage();
  return (
    <div class="segments" role="group" aria-label={label}>
      {options.map(([each, text]) => (
        <button aria-pressed={each === value} onClick={() => choose({ [name]: each })}>
          {text}
        </button>
      ))}
    </div>
  );
}

export function Chooser({ name, label, value, options }: Props): VNode {
  const { choose } = usePage();
  const id = useId();
  return (
    <span class="chooser">
      <label for={id}>{label}</label>
      <select
        id={id}
        value={value}
        onChange={({ currentTarget }) => choose({ [name]: currentTarget.value })}
      >
        {options.map(([each, text]) => (
          <option value={each}>{text}</option>
        ))}
      </select>
    </span>
  );
}
