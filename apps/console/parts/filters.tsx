import type { VNode } from 'preact';
import { useEffect, useId, useState } from 'preact/hooks';
import { usePage } from '../context/page-context';
import type { Option } from './choosers';

export interface Filter {
  /** Its parameter in the page's address. */
  readonly name: string;
  readonly label: string;
  readonly options?: readonly Option[];
  readonly type?: 'date';
  readonly placeholder?: string;
}

interface Props {
  readonly fields: readonly Filter[];
  readonly submit: string;
  /** Parameters that a new choice drops. */
  readonly resets?: readonly string[];
}

/** A row of fields whose values are kept in the page's address. */
export function Filters({ fields, submit, resets = [] }: Props): VNode {
  const { given, choose } = usePage();
  const id = useId();
  const [typed, setTyped] = useState<Record<string, string>>({});
  useEffect(() => setTyped({}), [given]);
  return (
    <form
      class="card filters"
      aria-label={submit}
      onSubmit={(event) => {
        event.preventDefault();
        choose(
          Object.fromEntries([
            ...resets.map((name) => [name, '']),
            ...Object.entries(typed).map(([name, text]) => [name, text.trim()]),
          ]),
        );
      }}
    >
      {fields.map(({ name, label, options, type, placeholder }) => {
        const control = {
          id: `${id}-${name}`,
          value: typed[name] ?? given[name] ?? options?.[0]?.[0] ?? '',
          onInput: ({ currentTarget }: { currentTarget: { value: string } }) =>
            setTyped((before) => ({ ...before, [name]: currentTarget.value })),
        };
        return (
          <div class="field">
            <label for={control.id}>{label}</label>
            {options ? (
              <select {...control}>
                {options.map(([value, text]) => (
                  <option value={value}>{text}</option>
                ))}
              </select>
            ) : (
              <input {...control} type={type as 'date'} placeholder={placeholder} />
            )}
          </div>
        );
      })}
      <button class="primary">{submit}</button>
    </form>
  );
}
