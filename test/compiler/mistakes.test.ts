import { join } from 'node:path';
import ts from 'typescript';

const ROOT = join(__dirname, '../..');

/** Each source compiles with `right` in place of `$`, and must not with `wrong`. */
const MISTAKES = [
  {
    mistake: 'a misspelt row key',
    right: 'note',
    wrong: 'notte',
    source: `
      import { is } from './projections/shape';
      import { defineTable } from './projections/table';
      const columns = { code: is.text('A code'), note: is.text('A note').optional() };
      defineTable('Row', { columns }).of(['AAA'].map((code) => ({ code, $: 'A note' })));`,
  },
  ...[
    ['a query that declares no answer', 'run: () => CONSTITUENTS.of([], { details })'],
    ["another table's rows", 'table: CONSTITUENTS, run: () => LEVELS.of([])'],
    ['columns listed by hand', "table: LEVELS, run: () => ({ columns: ['date'], rows: [] })"],
  ].map(([mistake, wrong]) => ({
    mistake,
    right: 'table: LEVELS, run: () => LEVELS.of([])',
    wrong,
    source: `
      import { defineQuery } from './apps/ledger/core/query';
      import { CONSTITUENTS } from './projections/answers/constituents';
      import { LEVELS } from './projections/answers/levels';
      const details = { date: '' };
      defineQuery({ summary: '', path: '', roles: [], example: '', parameters: {}, $ });`,
  })),
  {
    mistake: 'a misspelt query parameter',
    right: 'on',
    wrong: 'onn',
    source: `
      import { defineQuery, ON } from './apps/ledger/core/query';
      import { CONSTITUENTS, constituentsAt } from './projections/answers/constituents';
      defineQuery({
        ...{ summary: '', path: '', roles: [], example: '' },
        parameters: { on: ON },
        table: CONSTITUENTS,
        run: (given, { view }) => constituentsAt(view, 'index', given.$),
      });`,
  },
  {
    mistake: "a misspelt rulebook's parameter",
    right: 'liquidity-months',
    wrong: 'liquidity-month',
    source: `
      import { END } from './domain/calendar/market-date';
      import type { Family } from './domain/rulebooks/ftse-asfa/terms';
      export const read = (family: Family) => family.parametersOn(END).count('$');`,
  },
  {
    mistake: 'a misspelt rule',
    right: '6.6.2',
    wrong: '6.2.6',
    source: `
      import { END } from './domain/calendar/market-date';
      import type { Family } from './domain/rulebooks/ftse-asfa/terms';
      import { exceptionFor } from './domain/rulebooks/ftse-asfa/terms';
      export const ask = (family: Family) => exceptionFor(family, '$', { security: 1 }, END);`,
  },
  {
    mistake: 'an event type that is not registered',
    right: 'webhook-removed',
    wrong: 'webhook-mislaid',
    source: `
      import './domain/catalogue/event-types';
      import { END } from './domain/calendar/market-date';
      import { draft, eventType } from './domain/event';
      const type = eventType('$').of<object>({ kind: 'fact', meaning: '', describe: () => '' });
      draft(type, { date: END }, {});`,
  },
  {
    mistake: 'a moment as a market date',
    right: 'exchangeDateOf(momentAt(0))',
    wrong: 'momentAt(0)',
    source: `
      import { exchangeDateOf } from './domain/calendar/exchange-time';
      import { addDays } from './domain/calendar/market-date';
      import { momentAt } from './domain/calendar/moment';
      addDays($, 1);`,
  },
  {
    mistake: 'unparsed text as a market date',
    right: 'dateOf(2019, 7, 1)',
    wrong: "'2019-07-01'",
    source: `
      import { addDays, dateOf } from './domain/calendar/market-date';
      addDays($, 1);`,
  },
  {
    mistake: 'a misspelt refusal code',
    right: 'no-quorum',
    wrong: 'no-quorom',
    source: `
      import { Refusal } from './domain/refusal';
      throw new Refusal('$', 'Too few take part.');`,
  },
];

const fileOf = (at: number, version: string) => join(ROOT, `${version}-${at}.ts`);

let program: ts.Program;
beforeAll(() => {
  const sources = new Map(
    MISTAKES.flatMap((each, at) =>
      ['right', 'wrong'].map((version) => [
        fileOf(at, version),
        each.source.replace('$', each[version]),
      ]),
    ),
  );
  const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.json'), ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, ROOT);
  const host = ts.createCompilerHost(options);
  host.readFile = (name) => sources.get(name) ?? ts.sys.readFile(name);
  program = ts.createProgram([...sources.keys()], { ...options, incremental: false }, host);
});

function errorsIn(file: string) {
  const source = program.getSourceFile(file);
  return [
    ...program.getSyntacticDiagnostics(source),
    ...program.getSemanticDiagnostics(source),
  ].map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'));
}

test.each(MISTAKES.map(({ mistake }, at) => [mistake, at]))('%s does not compile', (_, at) => {
  expect(errorsIn(fileOf(at, 'right'))).toEqual([]);
  expect(errorsIn(fileOf(at, 'wrong'))).toHaveLength(1);
});
