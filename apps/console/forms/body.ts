import { Problem, type ProblemBody } from '../api/problem';
import type { Field, Values } from './form';
import type { Fault } from '../../client/client';

function valueOf(field: Field, typed: unknown, form: Values): unknown {
  if (field.input === 'group') return typed && bodyOf(field.fields!({}), typed as Values, form);
  if (field.input === 'list')
    return (typed as Values[] | undefined)?.map((own) => bodyOf(field.fields!(own), own, form));
  // They are attached first, and the body then takes their hashes.
  if (field.input === 'papers') return undefined;
  const value = typeof typed === 'string' ? typed.trim() : typed;
  return value === '' || value === undefined ? field.suggest?.(form) : value;
}

const isEmpty = (value: unknown): boolean =>
  value === undefined || value === '' || (Array.isArray(value) && value.length === 0);

/** A command's body from what was typed. An empty field is left out, for the ledger to judge. */
export function bodyOf(fields: readonly Field[], own: Values, form: Values = own): Values {
  return Object.fromEntries(
    fields.flatMap((field) => {
      const value = valueOf(field, own[field.name], form);
      if (field.steers || isEmpty(value) || (value === false && field.optional)) return [];
      return [[field.name, field.encode ? field.encode(value as never) : value]];
    }),
  );
}

/** For a command that keeps whatever it is not given: the fields that were left empty. */
export const emptied = (body: Values, ...names: string[]): string[] =>
  names.filter((name) => !(name in body));

/** The reverse of `bodyOf`. What no field takes is kept as it is. */
export function valuesOf(fields: readonly Field[], body: Values): Values {
  const decoded = fields.flatMap(({ name, decode }) =>
    decode && body[name] !== undefined ? [[name, decode(body[name] as never)]] : [],
  );
  return { ...body, ...Object.fromEntries(decoded) };
}

/** For a draft, which the ledger does not see yet. */
export function requireAll(fields: readonly Field[], body: Values): Values {
  const problems = fields
    .filter(({ name, input }) => input !== 'hidden' && !(name in body))
    .map(({ name }) => ({ field: name, message: `${name} is missing.` }));
  if (problems.length === 0) return body;
  throw new Problem({ code: 'invalid-command', detail: 'It is not complete.', problems });
}

/** The label of every field on show, by its dotted path. */
export function labelsOf(fields: readonly Field[], own: Values, at = ''): [string, string][] {
  return fields
    .filter(({ input }) => input !== 'hidden')
    .flatMap(({ name, label, input, fields: inner }): [string, string][] => {
      const parts = !own[name] || !inner ? [] : ([own[name]].flat() as Values[]);
      const prefix = (index: number): string =>
        `${at}${name}.${input === 'list' ? `${index}.` : ''}`;
      return [
        [at + name, label],
        ...parts.flatMap((part, index) => labelsOf(inner!(part), part, prefix(index))),
      ];
    });
}

/** The fields that a rule's refusal is about, where the ledger names none. The first on show has it. */
const FIELDS_BY_CODE: Readonly<Record<string, readonly string[]>> = {
  'already-appointed': ['person'],
  'appeal-out-of-time': ['received'],
  'bad-alternate': ['for'],
  'bad-dates': ['received', 'expires', 'at', 'date'],
  'decision-final': ['decision'],
  'decision-superseded': ['decision'],
  'no-ground': ['ground'],
  'no-precedent': ['clause'],
  'no-right-of-appeal': ['decision'],
  'no-scope': ['code'],
  'no-standing': ['code'],
  'not-a-member': ['present', 'by', 'member', 'person'],
  'not-yet': ['received', 'date'],
  'office-taken': ['office'],
  'outside-powers': ['actions'],
  'under-embargo': ['at'],
  'unknown-rule': ['rule'],
  'unknown-security': ['code'],
  'wrong-panel': ['actions'],
};

export interface Placed {
  readonly beside: ReadonlyMap<string, ProblemBody>;
  /** What belongs to no field on show. */
  readonly rest: ProblemBody | undefined;
}

/** Puts each part of a refusal beside the field that it is about. */
export function place(problem: ProblemBody, labels: ReadonlyMap<string, string>): Placed {
  const paths = [...labels.keys()];
  const find = (name: string | undefined): string | undefined => {
    if (name === undefined || labels.has(name)) return name;
    const within = paths.filter((path) => path.endsWith(`.${name}`));
    if (within.length === 1) return within[0];
    return paths.findLast(
      (path) => name.startsWith(`${path}.`) || within[0]?.startsWith(`${path}.`),
    );
  };
  const { code, clause, problems = [] } = problem;
  const detail = problem.detail.replace(/^Command \d+ of \d+: /, '');
  const own = [problem.field, ...(FIELDS_BY_CODE[code] ?? [])].map(find).find(Boolean);
  if (own) return { beside: new Map([[own, { ...problem, detail }]]), rest: undefined };

  const beside = new Map<string, ProblemBody>();
  const others: Fault[] = [];
  for (const fault of problems) {
    const path = find(fault.field);
    if (path === undefined) others.push(fault);
    else {
      // An id is picked from a list, so how one is spelt is no help.
      const message = fault.message
        .replace(/(?<=is missing); it must be an id .*/, '.')
        .replace(fault.field!, () => `“${labels.get(path)}”`);
      beside.set(path, { code, clause, detail: message });
    }
  }
  const isAllPlaced = beside.size > 0 && others.length === 0;
  return { beside, rest: isAllPlaced ? undefined : { ...problem, detail, problems: others } };
}
