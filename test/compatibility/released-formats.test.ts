import { hash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { describeApi } from '../../apps/api/describe';
import { programFor } from '../../apps/cli/program';
import { EVENT_TYPES } from '../../domain/catalogue/event-types';
import { LEDGER_FORMAT } from '../../migrations/upcasters';
import { cli } from '../support/cli';
import { scratch } from '../support/scratch';
import { client, testServer } from '../support/server';
import { testLedger } from '../support/test-ledger';
import { breaks, writtenOut } from './breaks';
import { commandLineOf } from './command-line';
import { dataFolderOf, frozenFiles } from './frozen-files';

const FORMATS = readdirSync(__dirname).filter((name) => name.startsWith('format-'));

test('every format before the present one has been frozen', () => {
  for (let format = 1; format < LEDGER_FORMAT; format++)
    expect(FORMATS).toContain(`format-${format}`);
});

/** Format 1 described every query as answering in every media type, with `details`. These never did. */
const NEVER_SENT =
  /schema properties details is gone$|content \*\/\* is gone$|\/(\{sha256\}|checkpoint|public-key) get .* content \S+ is gone$|\/\{file\} get .* application\/json is gone$/;

const filesOf = (format: string) => frozenFiles(join(__dirname, format));
const linesOf = (content: Buffer) => `${content}`.trim().split('\n');

const openApi = describeApi();

describe.each(FORMATS)('%s', (format) => {
  const files = filesOf(format);
  // The second test starts from the caches that the first has left.
  const ledger = cli({ data: dataFolderOf(files) });

  test('its ledger gives the answers that it gave then', () => {
    for (const [question, lines] of Object.entries(JSON.parse(`${files['answers.json']}`))) {
      const then = parse((lines as string[]).join('\n'), { columns: true });
      expect({ question, rows: ledger.rows(...question.split(' ')) }).toMatchObject({
        question,
        rows: then,
      });
    }
  });

  test('its ledger tells its whole story, publishes a further day without changing, and verifies', () => {
    const head = Number(ledger.ok('head'));
    expect(ledger.rows('log')).toHaveLength(head);

    const folder = scratch({ 'new.csv': 'code,name\nNEW,A later listing\n' });
    const exported = (name: string) => {
      ledger.ok('export', join(folder, name));
      return readFileSync(join(folder, name, 'events.jsonl'), 'utf8');
    };
    const before = exported('before');
    ledger.ok('import', 'securities', join(folder, 'new.csv'));
    const next = ledger.rows('levels', 'asx-20').find(({ published }) => !published)!.date!;
    const summary = ledger.ok('publish', '--through', next);
    for (const family of ['asx', 'ftse', 'storm', 'research'])
      expect(summary).toMatch(new RegExp(`${family} for 1 day`));
    expect(exported('after').startsWith(before)).toBe(true);
    ledger.ok('verify');
  });

  test('its OpenAPI document is still honoured', async () => {
    const then = JSON.parse(`${files['openapi.json']}`);
    const now = JSON.parse(JSON.stringify(await openApi));
    const found = breaks(writtenOut(then), writtenOut(now));
    expect(found.filter((each) => format !== 'format-1' || !NEVER_SENT.test(each))).toEqual([]);
  });

  test('its commands and options are still there', async () => {
    const now = new Set(commandLineOf(await programFor([], '')));
    const then = linesOf(files['command-line.txt']!);
    expect(then.filter((line) => !now.has(line))).toEqual([]);
  });
});

// Format 1 was frozen with neither. Its tokens and papers are in `upgrade.test.ts`.
for (const format of FORMATS.filter((each) => each !== 'format-1')) {
  const files = filesOf(format);

  test(`${format} holds every type of event that it had, and each is still known`, async () => {
    const { ledger } = await testLedger({ data: dataFolderOf(files) });
    const held = new Set((await ledger.events()).map(({ type }) => type));
    const then = linesOf(files['event-types.txt']!);
    const now = EVENT_TYPES.map(({ type }) => type).sort();
    expect([...held].sort()).toEqual(then);
    // A new type needs a new format.
    expect(now).toEqual(format === `format-${LEDGER_FORMAT}` ? then : expect.arrayContaining(then));
  });

  test(`a token of ${format} still fetches its paper`, async () => {
    const { url } = await testServer(
      await testLedger({ now: '2026-01-05T00:00:00.000Z', data: dataFolderOf(files) }),
    );
    const auditor = client(url, `${files['token.txt']}`.trim());
    const [{ sha256 }] = await auditor.rows('/v1/attachments');
    const { text } = await auditor.get(`/v1/attachments/${sha256}`);
    expect(hash('sha256', text)).toBe(sha256);
  });
}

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
