import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { is } from '../../../../projections/shape';
import { defineTable } from '../../../../projections/table';
import { scratch } from '../../../support/scratch';

const PROJECT = join(__dirname, '../../../..');

test('in JSON an empty column is null, while an extra or omissible one may also be missing', () => {
  const notices = defineTable('Notice', {
    columns: { id: is.text('a'), status: is.text('b').optional(), by: is.text('c').optional() },
    omissible: ['status'],
    extras: { position: is.integer('d').optional() },
  });
  expect(notices.of([]).columns).toEqual(['id', 'status', 'by']);
  expect(notices.of([], { without: ['status'] })).toEqual({ columns: ['id', 'by'], rows: [] });
  expect(notices.row.schema).toEqual({
    title: 'Notice',
    type: 'object',
    required: ['id', 'by'],
    properties: {
      id: { type: 'string', description: 'a' },
      status: { type: 'string', description: 'b', nullable: true },
      by: { type: 'string', description: 'c', nullable: true },
      position: { type: 'integer', description: 'd', nullable: true },
    },
  });
});

test('a query that departs from its declaration does not compile', () => {
  const opening = `
    import { date } from '${PROJECT}/apps/ledger/core/fields';
    import { optional } from '${PROJECT}/apps/ledger/core/parameters';
    import { defineQuery } from '${PROJECT}/apps/ledger/core/query';
    import { is } from '${PROJECT}/projections/shape';
    import { defineTable } from '${PROJECT}/projections/table';
    const table = defineTable('Level', { columns: { level: is.decimal(''), divisor: is.decimal('').optional() } });
    const other = defineTable('Other', { columns: { level: is.decimal('') } });
    const about = { summary: '', path: '', roles: [], example: '', parameters: { from: optional(date, '') } };`;
  const query = (rest: string) => `defineQuery({ ...about, ${rest} });`;
  const sound = [
    "table, run: ({ from }) => table.of([{ level: '1', divisor: from }])",
    "documents: ['text/plain'], run: () => ({ mediaType: 'text/plain', content: '' })",
  ].map(query);
  const mistakes = [
    "table, run: ({ form }) => table.of([{ level: '1' }])",
    "table, run: () => table.of([{ levle: '1' }])",
    "table, run: () => table.of(['1'].map((level) => ({ level, divsor: level })))",
    "table, run: ({ from }) => table.of([{ level: '1', ...(from && { divsor: '1' }) }])",
    'table, run: () => table.of([{ level: 1 }])',
    "table, run: () => other.of([{ level: '1' }])",
    "table, run: () => ({ columns: ['level'], rows: [{ level: '1' }] })",
    "table, run: () => ({ mediaType: 'text/plain', content: '' })",
    "run: () => table.of([{ level: '1' }])",
  ].map(query);

  const path = join(scratch(), 'queries.ts');
  const lines = [...opening.split('\n'), ...sound, ...mistakes];
  writeFileSync(path, lines.join('\n'));
  const { config } = ts.readConfigFile(join(PROJECT, 'tsconfig.json'), ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, PROJECT);
  const program = ts.createProgram([path], { ...options, types: [] });
  const source = program.getSourceFile(path)!;
  const refused = program
    .getSemanticDiagnostics(source)
    .map(({ start }) => lines[source.getLineAndCharacterOfPosition(start!).line]);
  expect(refused).toEqual(mistakes);
});
