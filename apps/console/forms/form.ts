import type { ComponentChildren } from 'preact';
import type { Answers, Receipt } from '../../client/client';
import type { GivenTo, QueryName } from '../api/answers';
import type { Client, Given } from '../api/client';
import type { Option } from '../parts/choosers';

/** What has been typed, by field. A group holds values of its own, and a list holds several sets. */
export type Values = Readonly<Record<string, unknown>>;

/** Options that come from the ledger. */
export interface Source {
  readonly query: QueryName;
  /** `false` while they depend on a field that is still empty. */
  readonly given: Given | false;
  pick(answer: never): readonly Option[];
}

export const source = <Name extends QueryName>(
  query: Name,
  given: GivenTo<Name> | false,
  pick: (answer: Answers[Name]) => readonly Option[],
): Source => ({ query, given, pick });

export type Options =
  readonly Option[] | ((form: Values, client: Client) => Source | readonly Option[]);

export type Input =
  | 'hidden'
  | 'text'
  | 'prose'
  | 'number'
  | 'date'
  | 'month'
  | 'moment'
  | 'time'
  | 'flag'
  | 'papers'
  /** One of its options. */
  | 'choice'
  /** Any of its options. */
  | 'choices'
  /** Text, for which its options are suggested. */
  | 'lookup'
  /** Its own fields, behind a tick box. */
  | 'group'
  /** Its own fields, any number of times. */
  | 'list';

export interface Field {
  /** As in the command's body. */
  readonly name: string;
  readonly label: string;
  readonly input: Input;
  readonly hint?: string;
  readonly optional?: boolean;
  /** It only narrows the options of other fields, and is not sent. */
  readonly steers?: boolean;
  readonly options?: Options;
  /** Its options are long, so it takes a whole line. */
  readonly wide?: boolean;
  fields?(own: Values): readonly Field[];
  /** For a list: what one entry is called. */
  readonly noun?: string;
  /** What is sent if it is left empty. */
  suggest?(form: Values): string;
  /** Turns what was typed into what the command takes. */
  encode?(typed: never): unknown;
  /** The reverse, for a form that starts from what is recorded. */
  decode?(sent: never): unknown;
}

export interface Form {
  readonly command: string;
  /** For `import`: the kind of file, of which its fields are one row, sent as a correction. */
  readonly rowOf?: string;
  readonly title: string;
  readonly lead?: string;
  /** The label of the button that records it. */
  readonly submit: string;
  readonly fields: readonly Field[];
  /** It can change an index, so it offers a preview. */
  readonly previews?: boolean;
  /**
   * It is tried first. Any `warnings` are shown before it is recorded, and a `notice` always is.
   * A form whose `announce` is ticked checks its notice.
   */
  readonly checks?: 'warnings' | 'notice';
  /** What is typed may be a secret, so no draft is kept. */
  readonly isSecret?: boolean;
  /** The last word on its body, where no one field has it. `seen` is the preview on show. */
  finish?(body: Values, values: Values, seen: Receipt | undefined): Values;
  /** The page to show afterwards. */
  next?(receipt: Receipt, values: Values): string;
}

export interface Opening {
  readonly form: Form;
  /** What the form is about, under its title. */
  readonly about?: string;
  /** What is to be read before it is recorded. */
  readonly shows?: ComponentChildren;
  /** Known already: these fields are not shown. A value without a field only steers the options. */
  readonly fixed?: Values;
  readonly start?: Values;
  /** Takes the body, and nothing is recorded. */
  keep?(body: Values): void;
}

export const field = (
  name: string,
  label: string,
  input: Input = 'text',
  more: Partial<Field> = {},
): Field => ({ name, label, input, ...more });

export const hidden = (name: string): Field => field(name, name, 'hidden');

export const optional = (given: Field, hint: string | undefined = given.hint): Field => ({
  ...given,
  optional: true,
  hint,
});

export const textOf = (values: Values, name: string): string => String(values[name] ?? '');
