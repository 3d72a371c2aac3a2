import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { brotliDecompressSync } from 'node:zlib';
import { parse } from 'csv-parse/sync';
import { programFor } from '../../apps/cli/program';
import { LEDGER_FORMAT } from '../../migrations/upcasters';
import { cli } from '../support/cli';
import { scratch } from '../support/scratch';
import { testServer } from '../support/server';
import { breaks, writtenOut } from './breaks';
import { commandLineOf } from './command-line';

const FORMATS = readdirSync(__dirname).filter((name) => name.startsWith('format-'));

test('every format before the present one has been frozen', () => {
  for (let format = 1; format < LEDGER_FORMAT; format++)
    expect(FORMATS).toContain(`format-${format}`);
});

/** Format 1 described every query as answering in every media type, with `details`. These never did. */
const NEVER_SENT =
  /schema properties details is gone$|content \*\/\* is gone$|\/(\{sha256\}|checkpoint|public-key) get .* content \S+ is gone$|\/\{file\} get .* application\/json is gone$/;

describe.each(FORMATS)('%s', (format) => {
  const read = (name: string) => readFileSync(join(__dirname, format, name));
  const itsLedger = () =>
    cli({ data: scratch({ 'ledger.db': brotliDecompressSync(read('ledger.db.br')) }) });

  test('its ledger gives the answers that it gave then', () => {
    const ledger = itsLedger();
    for (const [question, lines] of Object.entries(JSON.parse(`${read('answers.json')}`))) {
      const then = parse((lines as string[]).join('\n'), { columns: true });
      expect({ question, rows: ledger.rows(...question.split(' ')) }).toMatchObject({
        question,
        rows: then,
      });
    }
  });

  test('its ledger verifies, tells its whole story, and publishes a further day without changing', () => {
    const ledger = itsLedger();
    ledger.ok('verify');
    const head = Number(ledger.ok('head'));
    expect(ledger.rows('log')).toHaveLength(head);

    const folder = scratch({ 'new.csv': 'code,name\nNEW,A later listing\n' });
    const exported = (name: string) => {
      ledger.ok('export', join(folder, name));
      return readFileSync(join(folder, name, 'events.jsonl'), 'utf8');
    };
    const before = exported('before');
    ledger.ok('import', 'securities', join(folder, 'new.csv'));
    const [next] = ledger.rows('levels', 'asx-20').filter(({ published }) => !published);
    expect(ledger.ok('publish', '--through', next!.date!).match(/for 1 day/g)).toHaveLength(4);
    expect(exported('after').startsWith(before)).toBe(true);
    ledger.ok('verify');
  });

  test('its OpenAPI document is still honoured', async () => {
    const { body } = await (await testServer()).anonymous.get('/openapi.json');
    const found = breaks(writtenOut(JSON.parse(`${read('openapi.json')}`)), writtenOut(body));
    expect(found.filter((each) => !NEVER_SENT.test(each))).toEqual([]);
  });

  test('its commands and options are still there', async () => {
    const now = new Set(commandLineOf(await programFor([], '')));
    const then = `${read('command-line.txt')}`.trim().split('\n');
    expect(then.filter((line) => !now.has(line))).toEqual([]);
  });
});

test('a lost route, parameter, field or choice is a break, and so is a new demand', () => {
  const route = (parameters, properties, required) => ({
    post: { parameters, requestBody: { schema: { properties, required } } },
  });
  const [from, to] = ['from', 'to'].map((name) => ({ in: 'query', name, required: false }));
  const fields = { note: { maxLength: 5, description: 'A' }, reason: { enum: ['a', 'b'] } };
  const earlier = { '/a': route([from], fields, ['note']) };
  const breaksOf = (...later: [any, any, any]) => breaks(earlier, { '/a': route(...later) });

  const eased = { note: { maxLength: 9 }, reason: { enum: ['c', 'b', 'a'] }, more: {} };
  expect(breaksOf([to, from], eased, undefined)).toEqual([]);
  expect(breaks(earlier, {})).toEqual(['/a is gone']);
  expect(breaksOf([], fields, ['note'])).toHaveLength(1);
  expect(breaksOf([{ ...from, required: true }], fields, ['note'])).toHaveLength(1);
  expect(breaksOf([from, { ...to, required: true }], fields, ['note'])).toHaveLength(1);
  expect(breaksOf([from], { note: fields.note }, ['note'])).toHaveLength(1);
  expect(breaksOf([from], { ...fields, reason: { enum: ['a'] } }, ['note'])).toHaveLength(1);
  expect(breaksOf([from], fields, ['note', 'reason'])).toHaveLength(1);
});
