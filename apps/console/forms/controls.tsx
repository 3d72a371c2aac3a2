import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import type { Option } from '../parts/choosers';
import { useQuery } from '../context/use-query';
import type { Field, Values } from './form';
import { usePage } from '../context/page-context';

const TYPES = { date: 'date', month: 'month', moment: 'datetime-local', time: 'time' } as const;

interface Props {
  readonly field: Field;
  readonly form: Values;
  readonly value: unknown;
  set(value: unknown): void;
}

interface ControlProps extends Props {
  readonly aria: { id: string; 'aria-describedby': string; 'aria-invalid': boolean };
}

/** A field's options; or, in words, why there are none. */
function useOptions({ options = [] }: Field, form: Values): [readonly Option[], string] {
  const { client } = usePage();
  const found = typeof options === 'function' ? options(form, client) : options;
  const from = 'query' in found ? found : undefined;
  const { answer, problem } = useQuery(from?.query ?? 'head', from?.given ?? false);
  if (from?.given === false) return [[], 'Fill in the fields above first'];
  if (from && !answer) return [[], problem?.detail ?? 'Loading…'];
  return [from ? from.pick(answer as never) : (found as readonly Option[]), 'None to choose from'];
}

export function Control(props: ControlProps): VNode {
  const { field, form, value, set, aria } = props;
  const text = {
    ...aria,
    'aria-required': !field.optional && !field.suggest,
    value: String(value ?? ''),
    placeholder: field.suggest?.(form),
    onInput: ({ currentTarget }: { currentTarget: { value: string } }) => set(currentTarget.value),
  };
  switch (field.input) {
    case 'choice':
      return <Choice {...props} />;
    case 'prose':
      return <textarea {...text} rows={3} />;
    case 'papers':
      return (
        <input
          {...aria}
          type="file"
          multiple
          onChange={({ currentTarget }) => set([...currentTarget.files!])}
        />
      );
    case 'lookup':
      return (
        <>
          <input {...text} list={`${aria.id}-list`} autocomplete="off" />
          <Suggestions {...props} />
        </>
      );
    case 'date':
    case 'month':
    case 'moment':
    case 'time':
      return <input {...text} type={TYPES[field.input] as 'date'} />;
    default:
      return (
        <input
          {...text}
          inputMode={field.input === 'number' ? 'decimal' : 'text'}
          autocomplete="off"
        />
      );
  }
}

function Suggestions({ field, form, aria }: ControlProps): VNode {
  const [options] = useOptions(field, form);
  return (
    <datalist id={`${aria.id}-list`}>
      {options.map(([each, label]) => (
        <option value={each}>{label}</option>
      ))}
    </datalist>
  );
}

function Choice({ field, form, value = '', set, aria }: ControlProps): VNode {
  const [options, lack] = useOptions(field, form);
  const only = options.length === 1 && !field.optional ? options[0]![0] : undefined;
  const isStray = value !== '' && options.length > 0 && !options.some(([each]) => each === value);
  // A choice that another field has ruled out must not be sent unseen.
  useEffect(() => {
    if (isStray || (value === '' && only !== undefined)) set(only);
  }, [only, isStray, value]);
  return (
    <select
      {...aria}
      aria-required={!field.optional}
      value={String(value)}
      onInput={({ currentTarget }) => set(currentTarget.value)}
    >
      <option value="">{options.length > 0 ? 'Choose…' : lack}</option>
      {options.map(([each, label]) => (
        <option value={each}>{label}</option>
      ))}
    </select>
  );
}

export function Ticks({ field, form, value = [], set }: Props): VNode {
  const [options, lack] = useOptions(field, form);
  const ticked = value as readonly string[];
  const all = options.map(([each]) => each);
  const kept = ticked.filter((each) => all.includes(each));
  const hasStrays = options.length > 0 && kept.length < ticked.length;
  useEffect(() => void (hasStrays && set(kept)), [hasStrays]);
  if (options.length === 0) return <p class="hint">{lack}</p>;
  return (
    <div class="ticks">
      {options.map(([each, label]) => (
        <label class="tick">
          <input
            type="checkbox"
            checked={ticked.includes(each)}
            onInput={({ currentTarget: { checked } }) =>
              set(all.filter((other) => (other === each ? checked : ticked.includes(other))))
            }
          />
          {label}
        </label>
      ))}
    </div>
  );
}
