import { createContext, type VNode } from 'preact';
import { useContext, useId } from 'preact/hooks';
import type { ProblemBody } from '../api/problem';
import { sentence } from '../parts/format';
import { Refusal } from '../parts/refusal';
import { Control, Ticks } from './controls';
import type { Field, Values } from './form';

export const FormContext = createContext<{
  readonly form: Values;
  readonly refusals?: ReadonlyMap<string, ProblemBody>;
}>({ form: {} });

/** Changes are functions of the value before, as several fields can fill themselves at once. */
type Update<Value> = (change: (before: Value) => Value) => void;

const NARROW: readonly string[] = ['date', 'month', 'moment', 'time', 'number', 'choice', 'lookup'];

interface FieldsProps {
  readonly fields: readonly Field[];
  readonly own: Values;
  /** The dotted path to them. */
  readonly at: string;
  readonly update: Update<Values>;
}

export function Fields({ fields, own, at, update }: FieldsProps): VNode {
  return (
    <div class="fields">
      {fields
        .filter(({ input }) => input !== 'hidden')
        .map((field) => (
          <Entry
            key={field.name}
            field={field}
            path={at + field.name}
            value={own[field.name]}
            update={(change) =>
              update((before) => ({ ...before, [field.name]: change(before[field.name]) }))
            }
          />
        ))}
    </div>
  );
}

interface EntryProps {
  readonly field: Field;
  readonly path: string;
  readonly value: unknown;
  readonly update: Update<unknown>;
}

function Entry(props: EntryProps): VNode {
  const { field, path, value, update } = props;
  const { form, refusals } = useContext(FormContext);
  const id = useId();
  const problem = refusals?.get(path);
  const set = (next: unknown): void => update(() => next);
  const title = (
    <>
      {field.label}
      {field.optional && <span class="optional"> (optional)</span>}
    </>
  );
  const help = (
    <div id={`${id}-help`} class="help">
      {field.hint && <p class="hint">{field.hint}</p>}
      {problem && <Refusal problem={problem} />}
    </div>
  );
  const aria = { id, 'aria-describedby': `${id}-help`, 'aria-invalid': problem !== undefined };

  if (field.input === 'choices' || field.input === 'list') {
    return (
      <fieldset class="field" aria-describedby={`${id}-help`}>
        <legend>{title}</legend>
        {field.input === 'list' ? <List {...props} /> : <Ticks {...{ field, form, value, set }} />}
        {help}
      </fieldset>
    );
  }
  if (field.input === 'flag' || field.input === 'group') {
    const isGroup = field.input === 'group';
    return (
      <div class="field">
        <label class="tick">
          <input
            {...aria}
            type="checkbox"
            checked={Boolean(value)}
            onInput={({ currentTarget: { checked } }) =>
              set(isGroup ? (checked ? {} : undefined) : checked)
            }
          />
          {field.label}
        </label>
        {help}
        {isGroup && value !== undefined && (
          <div class="inset">
            <Fields
              fields={field.fields!({})}
              own={value as Values}
              at={`${path}.`}
              update={(change) => update((before) => change(before as Values))}
            />
          </div>
        )}
      </div>
    );
  }
  return (
    <div class={NARROW.includes(field.input) && !field.wide ? 'field narrow' : 'field'}>
      <label for={id}>{title}</label>
      <Control {...{ field, form, value, set, aria }} />
      {help}
    </div>
  );
}

function List({ field, path, value, update }: EntryProps): VNode {
  const entries = (value ?? []) as readonly Values[];
  const change: Update<readonly Values[]> = (next) =>
    update((before) => next((before ?? []) as readonly Values[]));
  return (
    <>
      {entries.map((own, at) => {
        const name = `${field.noun} ${at + 1}`;
        return (
          <div class="inset" role="group" aria-label={sentence(name)}>
            <Fields
              fields={field.fields!(own)}
              own={own}
              at={`${path}.${at}.`}
              update={(edit) => change((all) => all.with(at, edit(all[at]!)))}
            />
            {(field.optional || entries.length > 1) && (
              <button
                type="button"
                class="quiet"
                onClick={() => change((all) => all.toSpliced(at, 1))}
              >
                Remove {name}
              </button>
            )}
          </div>
        );
      })}
      <button type="button" class="quiet" onClick={() => change((all) => [...all, {}])}>
        + Add {entries.length > 0 ? 'another' : /^[aeiou]/.test(field.noun!) ? 'an' : 'a'}{' '}
        {field.noun}
      </button>
    </>
  );
}
