import { execFile, execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import ts from 'typescript';
import { scratch } from '../support/scratch';
import { testServer } from '../support/server';

const PROJECT = join(__dirname, '../..');
const [, example, printed] = /```js\n(.*?)```.*?```text\n(.*?)```/s.exec(
  readFileSync(join(PROJECT, 'docs/tutorials/api-client.md'), 'utf8'),
)!;

/** Someone else's project, which has the packed package and the one library that the client needs. */
let folder: string;

beforeAll(() => {
  folder = scratch();
  execFileSync(process.execPath, ['scripts/client-types.mjs'], { cwd: PROJECT });
  execFileSync('npm', ['pack', '--ignore-scripts', '--silent', '--pack-destination', folder], {
    cwd: PROJECT,
  });
  const [tarball] = readdirSync(folder);
  const installed = join(folder, 'node_modules/index-ledger');
  mkdirSync(installed, { recursive: true });
  execFileSync('tar', ['-xzf', join(folder, tarball!), '--strip-components=1'], { cwd: installed });
  for (const name of ['openapi-fetch', '@types'])
    symlinkSync(join(PROJECT, 'node_modules', name), join(folder, 'node_modules', name));
  symlinkSync(join(installed, 'examples'), join(folder, 'examples'));
});

function file(name: string, source: string): string {
  writeFileSync(join(folder, name), source);
  return join(folder, name);
}

const run = async (script: string, env = {}) =>
  (await promisify(execFile)(process.execPath, [script], { cwd: folder, env })).stdout;

test("the tutorial's program runs as printed", async () => {
  const { url, as } = await testServer();
  const script = file('example.mjs', example!.replace('http://127.0.0.1:3000', url));
  expect(await run(script, { TOKEN: as.admin.token })).toBe(printed);
});

test('it can be required, and nothing else in the package can', async () => {
  const { url } = await testServer();
  const script = `
    require('index-ledger/client').createClient({ url: '${url}' }).GET('/v1/indices')
      .then(({ error }) => console.log(error.status));
    try { require('index-ledger/dist/domain/event.js'); } catch ({ code }) { console.log(code); }`;
  expect(await run(file('required.cjs', script))).toBe('ERR_PACKAGE_PATH_NOT_EXPORTED\n401\n');
});

test('the example compiles, and a misspelt route, parameter, field or column does not', () => {
  const mistakes = [
    "api.GET('/v1/indexes');",
    "api.GET('/v1/indices/{id}/levels', { params: { path: { index: 'three' } } });",
    "api.POST('/v1/commands/publish', { body: { through: 20190702 } });",
    "api.GET('/v1/indices').then(({ data }) => data?.rows[0].levle);",
    "const level: Level['level'] = 1020;",
    "const rows: Answers['level'] = [];",
  ];
  const opening = `import { type Answers, createClient, type Level } from 'index-ledger/client'; const api = createClient({ url: '' });`;
  const program = ts.createProgram(
    [file('example.mts', example!), file('mistakes.cts', [opening, ...mistakes].join('\n'))],
    {
      strict: true,
      skipLibCheck: true,
      module: ts.ModuleKind.NodeNext,
      target: ts.ScriptTarget.ES2023,
      typeRoots: [join(folder, 'node_modules/@types')],
      types: ['node'],
    },
  );
  const refused = ts
    .getPreEmitDiagnostics(program)
    .map(({ file: source, start, messageText }) =>
      source
        ? source.text.split('\n')[source.getLineAndCharacterOfPosition(start!).line]
        : messageText,
    );
  expect(refused).toEqual(mistakes);
});
