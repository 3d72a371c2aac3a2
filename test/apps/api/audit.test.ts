import { setTimeout as sleep } from 'node:timers/promises';
import { unzipSync } from 'fflate';
import { verifyPack } from '../../../apps/ledger/audit/verify/verify-pack';
import { isIncluded, leafOf, openCheckpoint } from '../../support/outside-auditor';
import { scratch } from '../../support/scratch';
import { testServer, type TestServer } from '../../support/server';
import { eventfulLedger } from '../ledger/audit/verify/records';

let server: TestServer;

beforeAll(async () => (server = await testServer(await eventfulLedger())));

async function download(path: string) {
  const headers = { authorization: `Bearer ${server.as.auditor.token}` };
  const response = await fetch(server.url + path, { headers });
  expect(response.headers.get('content-disposition')).toMatch(/audit-pack-\d+\.zip/);
  return scratch(unzipSync(new Uint8Array(await response.arrayBuffer())));
}

test('an auditor takes a checkpoint, and a proof against it', async () => {
  const { get } = server.as.auditor;
  const { size, root } = openCheckpoint(
    (await get('/v1/checkpoint')).text,
    (await get('/v1/public-key')).text,
  );
  const { event, index, path } = (await get(`/v1/proofs/inclusion/3?size=${size}`)).body.details;
  const hashes = path.map((hash: string) => Buffer.from(hash, 'base64'));
  expect([size, isIncluded(leafOf(event), index, size, hashes, root)]).toEqual([
    await server.ledger.head(),
    true,
  ]);
});

test('a pack downloads as a zip file, at once or from a job', async () => {
  const { get } = server.as.auditor;
  const direct = await verifyPack(await download('/v1/export'));
  expect([direct.events, direct.attachments.length]).toEqual([await server.ledger.head(), 1]);

  const job = (await get('/v1/export', { prefer: 'respond-async' })).headers.get('location')!;
  while (!(await get(job)).body.finishedAt) await sleep(20);
  expect(await verifyPack(await download(`${job}/file`))).toEqual(direct);
  expect((await server.as.member.get(`${job}/file`)).status).toBe(404);
});

test('verification answers whether the ledger is sound, against what the auditor kept', async () => {
  const { get } = server.as.auditor;
  const [since, key] = [
    (await get('/v1/checkpoint')).text,
    (await get('/v1/public-key')).text.trim(),
  ];
  const verify = (given: Record<string, string>) =>
    get(`/v1/verification?${new URLSearchParams(given)}`);
  expect((await verify({ since, key })).body.details).toMatchObject({
    sound: true,
    pinned: true,
    levels: 5,
  });
  const longer = since.replace(/\n\d+\n/, '\n999\n');
  expect((await verify({ since: longer })).body.details).toEqual({
    sound: false,
    code: 'event-missing',
  });
  expect((await verify({ key: 'none' })).body.code).toBe('bad-key');
});

test('a command, a batch and a file can each be previewed, and nothing is recorded', async () => {
  server.ledger.setClock('2019-04-24T08:00:00Z');
  const head = await server.ledger.head();
  const { post } = server.as.operator;
  const afters = ({ body }: any, change: string) =>
    body.table.rows.filter((row: any) => row.change === change).map(({ after }: any) => after);
  // AAA at 14 and BBB at 21.004 are worth 2450.2, over a divisor of 2250.2 / 1125.
  expect(afters(await post('/v1/commands/publish?preview', {}), 'published')).toEqual(['1224.99']);
  expect(afters(await post('/v1/commands/preview', [{ command: 'publish' }]), 'published')).toEqual(
    ['1224.99'],
  );
  const file = Buffer.from('date,code,close\n2019-04-16,AAA,12\n');
  const address = '/v1/imports/prices?preview=true&correct=price&note=Revised';
  expect(afters(await post(address, file, { 'content-type': 'text/csv' }), 'in-question')).toEqual([
    '1100.00',
  ]);
  expect(await server.ledger.head()).toBe(head);
});
