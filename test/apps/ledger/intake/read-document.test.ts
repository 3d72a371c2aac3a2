import iconv from 'iconv-lite';
import { parseDocument, readDocument } from '../../../../apps/ledger/intake/read-document';
import { refusalOf, sourcesOf } from './reading';

test.each(['utf-8', 'utf-16le', 'utf-16be', 'windows-1252'])(
  'a file in %s is read',
  async (encoding) => {
    const [source] = sourcesOf(
      iconv.encode('name: Café\r\nrate: 0.10\r\n', encoding, { addBOM: true }),
    );
    expect(await readDocument(source)).toEqual({ name: 'Café', rate: '0.10' });
  },
);

test('an empty file is refused', async () => {
  expect(await refusalOf(readDocument(sourcesOf('# Nothing yet\n')[0]))).toMatch(/file-empty/);
});

test.each([
  [
    '{"a":0.10,"b":[12345678901234567890123,true,null,"null"]}',
    { a: '0.10', b: ['12345678901234567890123', true, null, 'null'] },
  ],
  ['// Exported\n{\n\t"a": "\\u00e9\\/"\n}', { a: 'é/' }],
  [
    '[1E1, 007, 2019-07-01, NO, on, False, ~, "true"]',
    ['1E1', '007', '2019-07-01', 'NO', 'on', false, null, 'true'],
  ],
  ['{"1": "a\\" 2: 3", "b": -1.50E+3}', { 1: 'a" 2: 3', b: '-1.50E+3' }],
  ['person:\u00a0Pre\u0301sident\u00a0A', { person: 'Pr\u00e9sident A' }],
  ['a:\nb: ""', { a: null, b: '' }],
  [
    '- &x {a: 1, b: 2}\n- {b: 3, <<: *x}',
    [
      { a: '1', b: '2' },
      { a: '1', b: '3' },
    ],
  ],
  ['---\nid: a\n---\n- id: b\n---\n', [{ id: 'a' }, { id: 'b' }]],
])('%j is parsed', (text, value) => expect(parseDocument(text, 'it')).toEqual(value));

const doubling = Array.from({ length: 14 }, (_, n) => `- &a${n + 1} [${`*a${n},`.repeat(9)}]`);

test.each([
  ['a syntax error', 'a: 1\nb: [1,\nc: 2', /document-invalid: it, line 3/],
  ['a repeated key', '{"a": 1,\n"a": 2}', /line 2: the key a is given twice/],
  ['tabs', 'a:\n\tb: 1', /line 2.*Indent with spaces/],
  ['an unknown alias', 'a: *b', /no anchor &b/],
  ['a loop of aliases', '&a [*a]', /nested more than 32 deep/],
  ['aliases that multiply', ['- &a0 x', ...doubling].join('\n'), /more than 1,000,000 values/],
  ['deep nesting', `${'['.repeat(50_000)}${']'.repeat(50_000)}`, /nested more than 32 deep/],
  ['too many tokens', '- 1\n'.repeat(300_000), /more than 1,000,000 words/],
  ['a key that would change the prototype', '{"__proto__": {"admin": true}}', /cannot be a key/],
  ['too much text', ' '.repeat(9e6), /larger than 4 MiB/],
])('%s is refused', async (_, text, refusal) => {
  expect(await refusalOf((async () => parseDocument(text, 'it'))())).toMatch(refusal);
});

describe('dates with the year last', () => {
  async function read(text: string, options = {}) {
    const warnings: string[] = [];
    const document = await readDocument(sourcesOf(text)[0], options, (each) => warnings.push(each));
    return { document, warnings: warnings.join() };
  }

  test('are left to be read day first, with a warning if none of them tells', async () => {
    expect(await read('a: 01/07/2019')).toEqual({
      document: { a: '01/07/2019' },
      warnings: expect.stringContaining('read day first'),
    });
    expect((await read('a: 01/07/2019\nb: 31/07/2019')).warnings).toBe('');
  });

  test('are all month first if one of them is, or if the user says so', async () => {
    expect((await read('a: 07/01/2019\nb: [07/31/2019]')).document).toEqual({
      a: '2019-07-01',
      b: ['2019-07-31'],
    });
    expect(await read('a: 07/01/2019', { dateOrder: 'month-first' })).toEqual({
      document: { a: '2019-07-01' },
      warnings: '',
    });
  });

  test('are refused in both orders at once', async () => {
    expect(await refusalOf(read('a: 31/07/2019\nb: 07/31/2019'))).toMatch(/^date-order-ambiguous/);
  });
});
