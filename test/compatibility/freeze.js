// npm run freeze: keeps a generated ledger of the present format, its answers and the interface.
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
const { join } = require('node:path');
const { brotliCompressSync, constants } = require('node:zlib');
const { startApi } = require('../../dist/apps/api/main');
const { programFor } = require('../../dist/apps/cli/program');
const { fillDemo } = require('../../dist/apps/demo/demo');
const { Ledger } = require('../../dist/apps/ledger/store/ledger');
const { LEDGER_FORMAT } = require('../../dist/migrations/upcasters');
const { commandLineOf } = require('./command-line');
const { recordOtherEvents } = require('./other-events');

const DEMO_ENDS = '2025-09-10T08:00:00.000Z';
const LAST_DAYS = '--from 2025-09-08 --decimals 12';

const questionsAt = (head) => [
  ...['asx-20', 'asx-100-ew', 'ftse-50', 'storm-broad', 'research'].flatMap((index) => [
    `levels ${index} --variant total-return ${LAST_DAYS}`,
    `levels ${index} --from 2024-10-01 --to 2024-10-04 --known-at ${head >> 1}`,
  ]),
  `levels own --variant super --decimals 12`,
  'constituents asx-20 --on 2025-03-31',
  'constituents own --on 2025-09-19',
  ...['restatements', 'decisions', 'appeals', 'exceptions', 'amendments'].map(
    (query) => `${query} --known-at ${head}`,
  ),
];

async function freeze(target, work) {
  const data = join(work, 'data');
  await fillDemo(data, DEMO_ENDS, { companies: 45 });
  await recordOtherEvents(data, work);

  const ledger = await Ledger.open({ data });
  const head = (await ledger.events()).length;
  const api = await startApi(ledger, { port: 0 });
  const openApi = await (await fetch(`${api.url}/openapi.json`)).json();
  await api.close();
  await ledger.close();

  const cli = join(__dirname, '../../dist/apps/cli/main.js');
  const answer = (question) =>
    execFileSync(
      process.execPath,
      [cli, '--data', data, ...question.split(' '), '--format', 'csv'],
      {
        encoding: 'utf8',
        env: {},
      },
    );
  const answers = questionsAt(head).map((each) => [each, answer(each).trimEnd().split('\n')]);
  const params = { [constants.BROTLI_PARAM_LGWIN]: constants.BROTLI_MAX_WINDOW_BITS };
  const files = {
    'ledger.db.br': brotliCompressSync(readFileSync(join(data, 'ledger.db')), { params }),
    'answers.json': `${JSON.stringify(Object.fromEntries(answers), null, 1)}\n`,
    'openapi.json': `${JSON.stringify(openApi, null, 1)}\n`,
    'command-line.txt': `${commandLineOf(await programFor([], '')).join('\n')}\n`,
  };
  mkdirSync(target);
  for (const [name, content] of Object.entries(files)) writeFileSync(join(target, name), content);
}

const target = join(__dirname, `format-${LEDGER_FORMAT}`);
if (existsSync(target)) {
  console.error(`Format ${LEDGER_FORMAT} is already frozen.`);
  process.exit(1);
}
const work = mkdtempSync(join(tmpdir(), 'index-ledger-freeze-'));
void freeze(target, work).finally(() => rmSync(work, { recursive: true }));
