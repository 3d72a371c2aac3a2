import { createHash } from 'node:crypto';
import { unzipSync } from 'fflate';
import { HTTP_LIMITS } from '../../../apps/api/limits';
import { JobStore } from '../../../apps/ledger/operations/jobs/job-store';
import { cli } from '../../support/cli';
import { scratch } from '../../support/scratch';
import { type Client, type Reply, testServer } from '../../support/server';
import { eventually } from '../../support/servers/process';
import { smallIndex } from '../../support/small-index';

const ASYNC = { prefer: 'respond-async' };
const TUESDAY = 'date,code,close\n2019-04-23,AAA,14\n2019-04-23,BBB,21\n';

const start = async () => testServer(await smallIndex({}, '2019-04-23T07:00:00.000Z'));

async function finished(client: Client, accepted: Reply | Promise<Reply>) {
  const { status, headers, body } = await accepted;
  expect([status, headers.get('location')]).toEqual([202, `/v1/jobs/${body.id}`]);
  return eventually(async () => {
    const { body: job } = await client.get(headers.get('location')!);
    return job.finishedAt && job;
  });
}

it('imports, publishes and recalculates as jobs', async () => {
  const { operator } = (await start()).as;
  const run = (path: string, body: unknown) => finished(operator, operator.post(path, body, ASYNC));
  expect(await run('/v1/imports/prices', TUESDAY)).toMatchObject({
    title: 'import prices',
    by: 'The operator',
    state: 'done',
    result: { events: 1 },
  });
  await run('/v1/commands/publish', {});
  await run('/v1/imports/prices?correct=price&note=Revised', TUESDAY.replace('14', '15'));
  expect((await run('/v1/commands/recalculate', {})).result.table.rows).toMatchObject([
    { date: '2019-04-23', published: '1225.00', restated: '1275.00' },
  ]);
  expect(await operator.rows('/v1/jobs?state=done')).toHaveLength(4);
});

it('runs a review as a job, with the rows that a caller who waits is given', async () => {
  const { as, ledger } = await start();
  ledger.setClock('2019-06-03');
  await ledger.define({ id: 'asx', rulebook: 'sp-asx', base: { date: '2019-04-15', value: '1' } });
  await ledger.import({
    constituents: 'date,index,code,change\n2019-04-15,asx-300,AAA,add\n2019-04-15,asx-200,AAA,add',
    prices: 'date,code,close,volume\n2019-05-31,AAA,14,100',
  });
  const path = '/v1/families/asx/review?period=2019-06';
  const job = await finished(as.member, as.member.get(path, ASYNC));
  expect(job).toMatchObject({ title: 'review asx 2019-06', state: 'done' });
  expect(job.result.rows).toEqual(await as.member.rows(path));
  expect(job.result.rows).not.toHaveLength(0);
});

it('exports a pack that verifies once it is unzipped, and keeps it for a day', async () => {
  const { as, url, ledger } = await start();
  await ledger.publish();
  await ledger.record({ command: 'attach-paper', name: 'offer.txt', content: btoa('An offer') });
  const { id, result } = await finished(as.auditor, as.auditor.get('/v1/export', ASYNC));
  const download = () =>
    fetch(`${url}/v1/jobs/${id}/file`, {
      headers: { authorization: `Bearer ${as.auditor.token}` },
    });
  const zip = new Uint8Array(await (await download()).arrayBuffer());
  expect(createHash('sha256').update(zip).digest('hex')).toBe(result.sha256);
  expect(cli().rows('verify', scratch(unzipSync(zip)))).toMatchObject([
    { root: result.root, events: `${await ledger.head()}`, levels: '4', attachments: '1' },
  ]);
  expect((await as.member.get(`/v1/jobs/${id}/file`)).status).toBe(404);

  ledger.setClock('2019-04-24T07:00:01Z');
  await new JobStore(ledger.ledger).removeExpired();
  expect(await (await download()).json()).toMatchObject({ status: 404, code: 'job-file-gone' });
});

it('makes a job of a large upload, unless its sender prefers to wait', async () => {
  const { operator } = (await start()).as;
  const limit = jest.replaceProperty<any, any>(HTTP_LIMITS, 'awaitedUploadBytes', TUESDAY.length);
  const send = (text: string, headers = {}) => operator.post('/v1/imports/prices', text, headers);
  expect((await send(TUESDAY)).status).toBe(200);
  expect((await finished(operator, send(`${TUESDAY}\n`))).state).toBe('done');
  expect((await send(`${TUESDAY}\n`, { prefer: 'return=minimal, Wait=600' })).status).toBe(200);
  limit.restore();
});

it('gives a repeated request the same job, and records it once', async () => {
  const { as, ledger } = await start();
  const key = { 'idempotency-key': 'tuesday' };
  const send = (text: string, headers: object) =>
    as.operator.post('/v1/imports/prices', text, { ...key, ...headers });
  const before = await ledger.head();
  const { id } = await finished(as.operator, send(TUESDAY, ASYNC));
  expect((await send(TUESDAY, ASYNC)).body.id).toBe(id);
  expect((await send(TUESDAY, {})).body.repeated).toBe(true);
  expect((await send(`${TUESDAY}\n`, ASYNC)).body.code).toBe('idempotency-key-reused');
  expect(await ledger.head()).toBe(before + 1);
});

it('refuses a malformed command at once, and never makes a job of a secret', async () => {
  const { admin } = (await start()).as;
  expect((await admin.post('/v1/commands/publish', { through: 'soon' }, ASYNC)).status).toBe(400);
  const token = { name: 'Feed', roles: ['operator'] };
  const replies = [
    await admin.post('/v1/commands/create-token', token, ASYNC),
    await admin.post(
      '/v1/commands',
      [{ command: 'create-token', ...token }, { command: 'publish' }],
      ASYNC,
    ),
  ];
  for (const { body } of replies) expect(body.secret).toMatch(/^il_/);
  expect(await admin.rows('/v1/jobs')).toEqual([]);
});

it('shows a failed job to its sender, admins and auditors, and retries it', async () => {
  const { as, ledger, signIn } = await start();
  const shares = 'date,code,shares\n2019-04-23,DDD,5\n';
  const job = await finished(as.operator, as.operator.post('/v1/imports/shares', shares, ASYNC));
  expect(job).toMatchObject({ state: 'failed', failure: { problems: [{ row: 2 }] } });

  const colleague = await signIn('Another operator', 'operator');
  const seen = [as.admin, as.auditor, colleague, as.member].map(async (client) => [
    (await client.get(`/v1/jobs/${job.id}`)).status,
    (await client.rows('/v1/jobs')).length,
  ]);
  expect((await Promise.all(seen)).join(' ')).toBe('200,1 200,1 404,0 404,0');
  expect((await colleague.post(`/v1/jobs/${job.id}/retry`)).status).toBe(404);

  await ledger.import({ securities: 'code,name\nDDD,Delta' });
  const retried = await finished(as.operator, as.operator.post(`/v1/jobs/${job.id}/retry`));
  expect(retried.state).toBe('done');
  expect((await as.admin.post(`/v1/jobs/${job.id}/retry`)).status).toBe(409);
  expect((await as.admin.get('/v1/jobs?state=lost')).status).toBe(400);
});

it('tells anyone whether it is ready, and staff its metrics by route', async () => {
  const { as, anonymous } = await start();
  expect((await anonymous.get('/ready')).body).toMatchObject({ ready: true, store: 'up' });
  await as.auditor.get('/v1/indices/two/levels');
  const { text } = await as.operator.get('/metrics');
  expect(text).toContain('count{method="GET",route="/v1/indices/:id/levels",status="200"} 1');
  expect(text).toMatch(/^index_ledger_projection_lag_events \d+$/m);
});
