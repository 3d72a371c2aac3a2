import { jobReport } from '../../../../apps/ledger/operations/jobs/job-report';
import { Jobs } from '../../../../apps/ledger/operations/jobs/jobs';
import { deliver } from '../../../../apps/ledger/webhooks/deliver';
import { KEPT_DAYS } from '../../../../apps/ledger/operations/jobs/job-store';
import { noticesDue } from '../../../../apps/ledger/webhooks/notices-due';
import { signedHeaders } from '../../../../apps/ledger/webhooks/signature';
import { eraseSecrets } from '../../../../apps/ledger/webhooks/erase-secrets';
import { ROLES } from '../../../../domain/event';
import { cli } from '../../../support/cli';
import { loggedEvents } from '../../../support/logged-events';
import { eventually } from '../../../support/servers/process';
import { isSignedWith, subscriber } from '../../../support/servers/subscriber';
import { smallIndex } from '../../../support/small-index';
import { refusalOf } from '../../../support/test-ledger';

const RELEASE = '2019-04-18T09:00:00.000Z';

const opened: Jobs[] = [];
afterEach(() => Promise.all(opened.splice(0).map((jobs) => jobs.close())));

/** A published index at 07:00, two hours before `RELEASE`, with one webhook. */
async function subscribed(...statuses: Parameters<typeof subscriber>) {
  const test = await smallIndex();
  await test.publish();
  const desk = await subscriber(...statuses);
  const { secret } = await test.record({ command: 'add-webhook', id: 'desk', url: desk.url });
  const logged: unknown[] = [];
  const note = (...line: unknown[]) => void logged.push(line);
  const due = async () =>
    noticesDue(await test.ledger.view(), KEPT_DAYS).map(({ task }): any => task);

  async function startWorker() {
    const jobs = await Jobs.open(test.ledger, { logger: { info: note, warn: note } });
    opened.push(jobs);
    jobs.work();
    return (state: string) =>
      eventually(async () => (await jobs.jobStore.list(1, state)).map(jobReport)[0]);
  }
  async function restate(close = '23') {
    const prices = `date,code,close\n2019-04-17,BBB,${close}`;
    await test.import({ prices }, { reason: 'price', note: 'Revised close' });
    await test.recalculate();
  }
  const announce = () =>
    test.record([
      {
        command: 'establish-body',
        id: 'committee',
        name: 'Committee',
        families: ['two'],
        from: '2019-04-15',
        members: [{ person: 'Chair', office: 'chair' }],
      },
      {
        command: 'grant-urgent-exception',
        id: 'halt',
        body: 'committee',
        by: ['Chair'],
        title: 'Price BBB by judgment',
        clause: 'Urgent matters',
        rationale: 'Known only to the committee',
        rule: 'as-imported',
        code: 'BBB',
        expires: '2019-04-24',
        actions: [{ action: 'set-price', code: 'BBB', date: '2019-04-23', price: '20' }],
        notified: ['committee'],
        announce: { at: RELEASE, shortNotice: 'Urgent' },
      },
    ]);
  return { ...test, desk, secret: secret!, logged, due, startWorker, restate, announce };
}

it('signs the published example of Standard Webhooks', () => {
  const secret = 'whsec_MfKQ9r8GKYqrTwjUPD8ILPZIo2LaLaSw';
  const [id, sentAt] = ['msg_p5jXN8AQM9LWM0D4loKWxJek', new Date(1_614_265_330_000)];
  expect(signedHeaders([secret], id, sentAt, '{"test": 2432232314}')).toEqual({
    'webhook-id': id,
    'webhook-timestamp': '1614265330',
    'webhook-signature': 'v1,g0hM9SsE+OTPJTGt/tmIKtSyZlE3uFJELVlNIOLJ1OE=',
  });
});

it('sends a restatement, signed, and repeats it until it is taken', async () => {
  const { desk, secret, logged, data, restate, startWorker, setClock } = await subscribed(500);
  await restate();
  const jobThatIs = await startWorker();
  expect(await jobThatIs('retrying')).toMatchObject({
    retryAt: '2019-04-18T07:00:01.000Z',
    failure: { code: 'notice-undelivered' },
  });
  setClock('2019-04-18T07:00:01Z');
  expect(await jobThatIs('done')).toMatchObject({ attempts: 2 });

  const ids = desk.received.map(({ headers }) => headers['webhook-id']);
  expect(ids).toEqual(['two-restatement-1', 'two-restatement-1']);
  expect(desk.received.every((delivery) => isSignedWith(secret, delivery))).toBe(true);
  expect(JSON.parse(desk.received[1].body)).toMatchObject({
    type: 'restatement',
    data: { restatement: { levels: [{ published: '1100.00', restated: '1125.00' }] } },
  });
  const written = JSON.stringify([await loggedEvents(data), logged]);
  expect(written).toContain(desk.origin);
  for (const hidden of [secret.slice(6), 'private-path']) expect(written).not.toContain(hidden);
});

it.each([
  ['120', '2019-04-18T07:02:00.000Z'],
  ['Thu, 18 Apr 2019 08:30:00 GMT', '2019-04-18T08:30:00.000Z'],
  ['999999999', '2019-04-19T07:00:00.000Z'],
  ['soon', '2019-04-18T07:00:01.000Z'],
])('heeds Retry-After: %s', async (given, retryAt) => {
  const { restate, startWorker } = await subscribed([429, { 'retry-after': given }]);
  await restate();
  expect(await (await startWorker())('retrying')).toMatchObject({ retryAt });
});

it('sends nothing more after a 410, until its secret is rotated', async () => {
  const { ledger, desk, restate, record, rows, due, startWorker } = await subscribed(410);
  await restate();
  const failed = await (await startWorker())('failed');
  expect(failed).toMatchObject({ attempts: 1, failure: { code: 'webhook-gone' } });
  expect(await rows('webhooks')).toMatchObject([{ id: 'desk', state: 'gone' }]);
  const [task] = await due();
  expect((await refusalOf(deliver(ledger, task))).code).toBe('webhook-gone');
  expect(desk.received).toHaveLength(1);
  await record({ command: 'rotate-webhook-secret', id: 'desk' });
  expect(await deliver(ledger, task)).toMatch(/^Delivered/);
});

it('erases an old secret after its day, and every secret of a removed webhook', async () => {
  const { ledger, record, setClock } = await subscribed();
  const { blobs } = ledger.storage.store;
  const [rotate, remove] = ['rotate-webhook-secret', 'remove-webhook'].map((command) => ({
    command,
    id: 'desk',
  }));
  const kept = async () => (await blobs.keys('webhook/')).length;
  await record(rotate);
  await eraseSecrets(await ledger.view(), blobs);
  expect(await kept()).toBe(2);
  setClock('2019-04-19T07:00:00Z');
  await eraseSecrets(await ledger.view(), blobs);
  await refusalOf(record([remove, remove]));
  expect(await kept()).toBe(1);
  await record(rotate);
  await record(remove);
  expect(await kept()).toBe(0);
});

it('goes through an outbound proxy, unless NO_PROXY names the host', async () => {
  const { ledger, desk, restate, due } = await subscribed();
  await restate();
  const [[task], proxy] = [await due(), await subscriber()];
  for (const no_proxy of ['other.test', 'other.test, 127.0.0.1']) {
    const INDEX_LEDGER_PROXY = proxy.origin.replace('//', '//desk:word@');
    const env = jest.replaceProperty(process, 'env', { INDEX_LEDGER_PROXY, no_proxy });
    await deliver(ledger, task).finally(() => env.restore());
  }
  const headers = { 'proxy-authorization': `Basic ${btoa('desk:word')}` };
  expect(proxy.received).toMatchObject([{ path: desk.url, headers }]);
  expect(desk.received).toHaveLength(1);
});

it('holds an announcement until its time, also from a worker whose clock is behind', async () => {
  const { ledger, desk, announce, due, setClock } = await subscribed();
  await announce();
  setClock('2019-04-18T08:59:59.999Z');
  expect(await due()).toEqual([]);
  setClock(RELEASE);
  const [task] = await due();
  setClock('2019-04-18T08:59:59.999Z');
  expect((await refusalOf(deliver(ledger, task))).sort).toBe('unavailable');
  expect(desk.received).toEqual([]);

  setClock(RELEASE);
  await deliver(ledger, task);
  expect(JSON.parse(desk.received[0].body)).toMatchObject({
    type: 'announcement',
    timestamp: RELEASE,
  });
  expect(desk.received[0].body).not.toContain('Known only to the committee');
});

it('never sends an announcement that was cancelled', async () => {
  const { announce, record, rows, due, setClock } = await subscribed();
  await announce();
  const [{ id: announcement }] = await rows('announcements');
  await record({ command: 'cancel-announcement', announcement, reason: 'Trading resumed' });
  setClock(RELEASE);
  expect(await due()).toEqual([]);
});

it('gives a new webhook what is released from then on, and a removed one nothing', async () => {
  const { ledger, desk, restate, announce, record, due, setClock } = await subscribed();
  await restate();
  await announce();
  await record({ command: 'add-webhook', id: 'late', url: desk.url });
  const [waiting] = await due();
  await record({ command: 'remove-webhook', id: 'desk' });
  setClock(RELEASE);
  expect(await due()).toMatchObject([
    { webhook: 'late', notice: expect.stringMatching(/^two-20190418-090000-/) },
  ]);
  expect(await deliver(ledger, waiting)).toMatch(/^Not sent/);
  expect(desk.received).toEqual([]);
});

it('signs with both secrets for a day after a rotation', async () => {
  const { ledger, desk, secret: old, restate, record, due, setClock } = await subscribed();
  await restate();
  const { secret } = await record({ command: 'rotate-webhook-secret', id: 'desk' });
  for (const now of ['2019-04-19T06:59:59Z', '2019-04-19T07:00:00Z']) {
    setClock(now);
    await deliver(ledger, (await due())[0]);
  }
  expect(desk.received.map((it) => [isSignedWith(old, it), isSignedWith(secret!, it)])).toEqual([
    [true, true],
    [false, true],
  ]);
});

it('follows no redirect, and names no address when it cannot connect', async () => {
  const { ledger, desk, restate, due } = await subscribed(307);
  await restate();
  const [task] = await due();
  expect((await refusalOf(deliver(ledger, task))).message).toContain('it answered 307');
  expect(desk.received.map(({ path }) => path)).toEqual(['/private-path']);
  desk.close();
  const { code, message } = await refusalOf(deliver(ledger, task));
  expect([code, message.includes('private-path')]).toEqual(['notice-undelivered', false]);
});

it('lets nobody but an admin configure one, and only with a plain web address', async () => {
  const { desk, record } = await subscribed();
  const others = { name: 'Staff', roles: ROLES.filter((role) => role !== 'admin') };
  for (const body of [
    { command: 'add-webhook', id: 'second', url: desk.url },
    { command: 'rotate-webhook-secret', id: 'desk' },
    { command: 'remove-webhook', id: 'desk' },
  ]) {
    expect((await refusalOf(record(body, others))).sort).toBe('forbidden');
  }
  const add = async (id: string, url: string) =>
    (await refusalOf(record({ command: 'add-webhook', id, url }))).code;
  for (const url of ['nonsense', desk.url.replace('http', 'ftp'), desk.url.replace('//', '//a:b@')])
    expect(await add('second', url)).toBe('bad-webhook-url');
  expect(await add('desk', desk.url)).toBe('webhook-exists');
});

it('is added, re-keyed, listed and removed from the command line', async () => {
  const { url, origin } = await subscriber();
  const { ok, rows } = cli();
  ok('init');
  const secrets = [ok('webhook', 'add', 'desk', url), ok('webhook', 'rotate', 'desk')];
  for (const secret of secrets) expect(secret).toMatch(/^whsec_\S{44}\n$/);
  expect(secrets[0]).not.toBe(secrets[1]);
  expect(rows('webhooks')).toMatchObject([{ id: 'desk', origin }]);
  ok('webhook', 'remove', 'desk');
  expect(rows('webhooks')).toEqual([]);
});
