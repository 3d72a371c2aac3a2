// npm run freeze [-- FOLDER]: keeps a ledger of the present format, its answers and the interface.
// Run it once for each format, when that is released. A format's folder then never changes.
const { execFileSync } = require('node:child_process');
const {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  writeFileSync,
} = require('node:fs');
const { tmpdir } = require('node:os');
const { join, resolve } = require('node:path');
const { brotliCompressSync, constants } = require('node:zlib');
const { describeApi } = require('../../dist/apps/api/describe');
const { programFor } = require('../../dist/apps/cli/program');
const { EVENT_TYPES } = require('../../dist/domain/catalogue/event-types');
const { LEDGER_FORMAT } = require('../../dist/migrations/upcasters');
const { commandLineOf } = require('./command-line');
const { recordSpecimen } = require('./specimen/specimen');

const MAIN = join(__dirname, '../../dist/apps/cli/main.js');
const LAST_DAYS = '--from 2025-09-19 --to 2025-09-23 --decimals 12';

const questionsAt = (head) => [
  ...['asx-20', 'asx-100-ew', 'ftse-50', 'storm-broad', 'research'].map(
    (index) => `levels ${index} --variant total-return ${LAST_DAYS}`,
  ),
  'levels ftse-50 --variant super --known-at 2025-08-28T00:00:00Z',
  'constituents asx-20 --on 2025-09-22',
  'constituents own --on 2025-08-29',
  'closes OWA --from 2025-08-15',
  ...[
    ...[
      'levels own --from 2025-08-14',
      'levels own --variant super --decimals 12',
      'restatements',
      'decisions',
    ],
    ...['meetings', 'meeting august', 'interests', 'appeals', 'exceptions', 'amendments'],
    ...['tokens', 'attachments'],
  ].map((query) => `${query} --known-at ${head}`),
];

/** A query's CSV, a line each. */
const answer = (question) =>
  execFileSync(process.execPath, [MAIN, ...question.split(' '), '--format', 'csv'], {
    encoding: 'utf8',
    env: { INDEX_LEDGER_DATA: 'data' },
  })
    .trimEnd()
    .split('\n');

const packed = (content) =>
  brotliCompressSync(content, {
    params: { [constants.BROTLI_PARAM_LGWIN]: constants.BROTLI_MAX_WINDOW_BITS },
  });

async function frozenFiles() {
  const ledger = await recordSpecimen();
  const held = (await ledger.events()).map(({ type }) => type);
  await ledger.close();
  const types = EVENT_TYPES.map(({ type }) => type).sort();
  const lacking = types.filter((type) => !held.includes(type));
  if (lacking[0]) throw new Error(`Add to test/compatibility/specimen: ${lacking.join(', ')}.`);

  const answers = questionsAt(held.length).map((question) => [question, answer(question)]);
  return {
    'ledger.db.br': packed(readFileSync('data/ledger.db')),
    'signing-key.pem.br': packed(readFileSync('data/signing-key.pem')),
    'token.txt': readFileSync('token.txt'),
    'event-types.txt': `${types.join('\n')}\n`,
    'answers.json': `${JSON.stringify(Object.fromEntries(answers), null, 1)}\n`,
    'openapi.json.br': packed(JSON.stringify(await describeApi())),
    'command-line.txt': `${commandLineOf(await programFor([], '')).join('\n')}\n`,
  };
}

async function freeze(target) {
  const work = mkdtempSync(join(tmpdir(), 'index-ledger-freeze-'));
  process.chdir(work);
  const files = await frozenFiles().finally(() => {
    process.chdir(__dirname);
    rmSync(work, { recursive: true });
  });
  mkdirSync(target);
  for (const [name, content] of Object.entries(files)) writeFileSync(join(target, name), content);
}

const target = resolve(process.argv[2] ?? join(__dirname, `format-${LEDGER_FORMAT}`));
if (existsSync(target)) {
  console.error(`${target} exists, and a frozen format never changes.`);
  process.exit(1);
}
void freeze(target);
