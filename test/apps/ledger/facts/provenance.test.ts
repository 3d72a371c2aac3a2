import { createHash } from 'node:crypto';
import { appendFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { exportPack } from '../../../../apps/ledger/audit/pack/export-pack';
import { verifyPack } from '../../../../apps/ledger/audit/verify/verify-pack';
import { withHashedFiles } from '../../../../apps/ledger/facts/imports/hashed-files';
import { write } from '../../../../apps/ledger/writes/write';
import { scratch } from '../../../support/scratch';
import { testServer } from '../../../support/server';
import { smallIndex } from '../../../support/small-index';
import { refusalOf, STAFF, type TestLedger } from '../../../support/test-ledger';

const NOW = '2019-04-24T08:00:00.000Z';
const CLOSES = 'Date;Ticker;Last\n23/04/2019;AAA;13\n23/04/2019;BBB;22\n';
const sha256 = (content: string | Buffer) => createHash('sha256').update(content).digest('hex');

type Contents = Record<string, Record<string, string | Buffer>>;

function importing(
  { ledger }: TestLedger,
  kinds: Contents,
  options = {},
  meanwhile?: (path: string) => void,
) {
  const files = Object.entries(kinds).map(([kind, contents]) => {
    const path = scratch(contents);
    return [kind, [{ name: path, path }]];
  });
  return withHashedFiles({ files: Object.fromEntries(files), options }, (hashed) => {
    meanwhile?.(Object.values(hashed.files)[0]![0]!.path);
    return write(ledger, { kind: 'import', ...hashed }, STAFF);
  });
}

const sourcesOn = async (ledger: TestLedger, on: string) =>
  (await ledger.rows('explain', { id: 'two', on }))
    .filter(({ item }) => item === 'source')
    .map(({ description }) => description.split(',')[0])
    .sort();

test('an import records what it read and how, with no event of its own', async () => {
  const ledger = await smallIndex({}, NOW);
  const { events, position } = await importing(ledger, { prices: { 'vendor.csv': CLOSES } });
  expect(events).toBe(1);
  expect(await ledger.rows('sources')).toMatchObject([
    {
      position,
      file: 'vendor.csv',
      kind: 'prices',
      bytes: 53,
      sha256: sha256(CLOSES),
      kept: false,
    },
  ]);
  expect((await ledger.answer('event', { position: `${position}` })).notes.join()).toMatch(
    /vendor\.csv.*semicolons.*close = Last/,
  );
  expect((await importing(ledger, { prices: { 'again.csv': CLOSES } })).events).toBe(0);

  const pack = scratch();
  await exportPack(ledger.ledger, pack);
  expect(readFileSync(join(pack, 'events.jsonl'), 'utf8')).toContain(sha256(CLOSES));
});

test('a level is traced to the files of its own day and members', async () => {
  const ledger = await smallIndex({}, NOW);
  const own = (close: number) => `date,close\n2019-04-23,${close}\n2019-04-24,${close}\n`;
  await importing(ledger, {
    prices: { 'AAA.csv': own(13), 'BBB.csv.gz': gzipSync(own(22)), 'CCC.csv': own(5) },
    shares: {
      'tuesday.csv': 'date,code,shares\n2019-04-23,AAA,120\n',
      'wednesday.csv': 'date,code,shares\n2019-04-24,BBB,60\n',
    },
  });
  expect(await sourcesOn(ledger, '2019-04-23')).toEqual(['AAA.csv', 'BBB.csv.gz', 'tuesday.csv']);
  expect(await sourcesOn(ledger, '2019-04-24')).toEqual(['AAA.csv', 'BBB.csv.gz', 'wednesday.csv']);
});

test('a kept file goes into the pack, and is checked with it', async () => {
  const ledger = await smallIndex({}, NOW);
  await importing(ledger, { prices: { 'vendor.csv': CLOSES } }, { keep: true });
  expect(await ledger.rows('sources', { file: sha256(CLOSES) })).toMatchObject([{ kept: true }]);
  const pack = scratch();
  await exportPack(ledger.ledger, pack);
  const copy = join(pack, 'attachments', sha256(CLOSES));
  expect(readFileSync(copy, 'utf8')).toBe(CLOSES);
  await verifyPack(pack);
  appendFileSync(copy, '\n');
  expect((await refusalOf(verifyPack(pack))).code).toBe('paper-damaged');
});

test('a file that grows while it is read is refused', async () => {
  const ledger = await smallIndex({}, NOW);
  const grow = (path: string) => appendFileSync(path, '23/04/2019;CCC;5\n');
  const refusal = await refusalOf(
    importing(ledger, { prices: { 'vendor.csv': CLOSES } }, {}, grow),
  );
  expect(refusal.message).toContain('changed while it was being read');
});

test('an upload is recorded by its own name and hash', async () => {
  const { as } = await testServer(await smallIndex({}, NOW));
  await as.operator.post('/v1/imports/prices?name=vendor.csv&keep', CLOSES, {
    'content-type': 'text/csv',
  });
  expect(await as.auditor.rows('/v1/sources')).toMatchObject([
    { file: 'vendor.csv', sha256: sha256(CLOSES), kept: true, actor: 'The operator' },
  ]);
});
