import { join } from 'node:path';
import { prepareImport } from '../../../../apps/ledger/facts/imports/import-files';
import { filesOfFolder } from '../../../../apps/ledger/facts/imports/import-folder';
import { EmbeddedQueue } from '../../../../apps/ledger/operations/jobs/embedded-queue';
import { endOfDayDue } from '../../../../apps/ledger/operations/jobs/end-of-day';
import { handleJob } from '../../../../apps/ledger/operations/jobs/handle-job';
import { JobStore } from '../../../../apps/ledger/operations/jobs/job-store';
import { jobReport } from '../../../../apps/ledger/operations/jobs/job-report';
import { JobRunner } from '../../../../apps/ledger/operations/jobs/job-runner';
import { Jobs } from '../../../../apps/ledger/operations/jobs/jobs';
import { USUAL_PACE } from '../../../../apps/ledger/operations/jobs/pace';
import { secondsLate } from '../../../../apps/ledger/operations/monitoring/lateness';
import { write } from '../../../../apps/ledger/writes/write';
import { Refusal } from '../../../../domain/refusal';
import { scratch } from '../../../support/scratch';
import { eventually } from '../../../support/servers/process';
import { SMALL_MARKET } from '../../../support/small-market';
import { refusalOf, STAFF, testLedger } from '../../../support/test-ledger';

const logger = { info: () => undefined, warn: () => undefined };
const PUBLISH = { kind: 'command', command: 'publish', body: {} } as const;

const opened: Jobs[] = [];
afterEach(() => Promise.all(opened.splice(0).map((jobs) => jobs.close())));

async function market(now?: string, endOfDay?: string) {
  const test = await testLedger({ now });
  await test.run('import', await prepareImport(filesOfFolder(scratch(SMALL_MARKET))));
  const jobs = await Jobs.open(test.ledger, { logger, endOfDay });
  opened.push(jobs);
  const finished = (id: string) =>
    eventually(async () => {
      const report: any = jobReport(await jobs.jobStore.get(id));
      return report.finishedAt && report;
    });
  const published = async () =>
    (await test.rows('levels', { id: 'pair' })).map((row) => row.published);
  return { ...test, jobs, finished, published };
}

function upload(text: string, idempotency?: { key: string }) {
  const path = join(scratch({ upload: text }), 'upload');
  return { kind: 'import', files: { prices: [{ name: 'late.csv', path }] }, idempotency } as const;
}
const WEDNESDAY = 'date,code,close\n2019-07-03,AAA,15\n2019-07-03,BBB,21\n';

describe('a job', () => {
  it('waits for a worker, runs in its turn, and then gives up its files', async () => {
    const { jobs, finished, published, ledger } = await market();
    const { job, status } = await jobs.submit(upload(WEDNESDAY), STAFF);
    expect(status.state).toBe('queued');
    jobs.work();
    expect(await finished(job.id)).toMatchObject({
      title: 'import prices',
      state: 'done',
      result: { events: 1 },
    });
    await finished((await jobs.submit(PUBLISH, STAFF)).job.id);
    expect(await published()).toEqual(['1000.00', '1100.00', '1200.00']);
    expect(await ledger.storage.store.blobs.keys('job-file/')).toEqual([]);
  });

  it('records once when it is run twice', async () => {
    const { jobs, ledger, head, ...test } = await market();
    const { job } = await jobs.submit(PUBLISH, STAFF);
    const run = () =>
      handleJob({ ledger, thread: jobs.thread, jobStore: jobs.jobStore }, job, () => undefined);
    await run();
    await test.import({ prices: WEDNESDAY });
    const before = await head();
    expect((await run()).result).toMatchObject({ receipt: { repeated: true, events: 2 } });
    expect(await head()).toBe(before);
  });

  it('is the same job for the same key, and is refused for another request', async () => {
    const { jobs, ledger } = await market();
    const submit = (text: string) => jobs.submit(upload(text, { key: 'k' }), STAFF);
    const [first, second] = await Promise.all([submit(WEDNESDAY), submit(WEDNESDAY)]);
    expect(second.job.id).toBe(first.job.id);
    expect((await refusalOf(submit(WEDNESDAY.replace('15', '16')))).code).toBe(
      'idempotency-key-reused',
    );
    expect(await ledger.storage.store.blobs.keys('job-file/')).toHaveLength(1);
  });

  it('leaves its key free if it recorded nothing', async () => {
    const { jobs, finished } = await market();
    jobs.work();
    const submit = async (text: string) =>
      (await jobs.submit(upload(text, { key: 'k' }), STAFF)).job.id;
    const mistyped = WEDNESDAY.replace('15', 'l5');
    expect(await finished(await submit(mistyped))).toMatchObject({ state: 'failed' });
    const [id, again] = await Promise.all([submit(WEDNESDAY), submit(WEDNESDAY)]);
    expect(again).toBe(id);
    expect(await finished(id)).toMatchObject({ state: 'done', result: { events: 1 } });
    expect(await submit(WEDNESDAY)).toBe(id);
    expect((await refusalOf(submit(mistyped))).code).toBe('idempotency-key-reused');
  });

  it('is refused at once under a key that a direct write used, whose repeat it still takes', async () => {
    const { jobs, finished, ledger } = await market();
    const publish = (through: string) => ({
      ...PUBLISH,
      body: { through },
      idempotency: { key: 'k' },
    });
    await write(ledger, publish('2019-07-01'), STAFF);
    const refusal = await refusalOf(jobs.submit(publish('2019-07-02'), STAFF));
    expect(refusal.code).toBe('idempotency-key-reused');
    expect(await jobs.jobStore.list(10)).toEqual([]);
    jobs.work();
    const { job } = await jobs.submit(publish('2019-07-01'), STAFF);
    expect(await finished(job.id)).toMatchObject({ state: 'done', result: { repeated: true } });
  });

  it('fails at once on a refusal, stays visible, and can be retried', async () => {
    const { jobs, finished, ...test } = await market();
    jobs.work();
    const files = { shares: upload('date,code,shares\n2019-07-02,CCC,5\n').files.prices };
    const { id } = (await jobs.submit({ kind: 'import', files }, STAFF)).job;
    const failure = { problems: [{ file: 'late.csv', row: 2 }] };
    expect(await finished(id)).toMatchObject({ state: 'failed', attempts: 1, failure });
    expect(await jobs.jobStore.list(10, 'failed')).toHaveLength(1);
    await test.import({ securities: 'code,name\nCCC,C Limited' });
    await eventually(async () => !(await jobs.jobStore.standings.get(id)));
    await jobs.jobStore.reopen(id);
    expect(await finished(id)).toMatchObject({ state: 'done', failure: null });
    expect((await refusalOf(jobs.jobStore.reopen(id))).code).toBe('job-not-failed');
  });

  it('that a worker of an earlier release failed runs again, and no other failed one does', async () => {
    const { jobs, finished } = await market();
    const failedWith = async (code: 'ledger-too-new' | 'forbidden') => {
      const { job } = await jobs.submit(PUBLISH, STAFF);
      const failure = { code, message: 'It failed.', details: {} };
      const outcome = { attempts: 1, finishedAt: job.submittedAt, failure };
      await jobs.jobStore.finish(job, { state: 'failed', ...outcome });
      return job.id;
    };
    const [outgrown, refused] = [await failedWith('ledger-too-new'), await failedWith('forbidden')];
    jobs.work();
    await eventually(async () => (await finished(outgrown)).state === 'done');
    expect((await finished(refused)).state).toBe('failed');
  });

  it('is not lost if the store fails half-way through a retry', async () => {
    const { jobs } = await market();
    const { jobStore } = jobs;
    const { job } = await jobs.submit(PUBLISH, STAFF);
    await jobStore.finish(job, { state: 'failed', attempts: 1, finishedAt: job.submittedAt });
    const put = jobStore.standings.put.bind(jobStore.standings);
    jest.spyOn(jobStore.standings, 'put').mockImplementation(async (id, standing) => {
      if (!standing.notBefore) throw new Error('The store is down');
      return put(id, standing);
    });
    await expect(jobStore.reopen(job.id)).rejects.toThrow('The store is down');
    expect((await jobStore.get(job.id)).status.state).toBe('queued');
  });

  it('that recorded part of its work is sent again, and not retried', async () => {
    const { jobs, finished, ...test } = await market();
    const base = { date: '2019-07-01', value: '1000' };
    await test.publish();
    await test.import(
      { prices: 'date,code,close\n2019-07-02,AAA,13' },
      { reason: 'price', note: 'Revised' },
    );
    await test.define({ id: 'solo', rulebook: 'custom', base });
    await test.import({ constituents: 'date,index,code,change\n2019-07-01,solo,BBB,add' });
    jobs.work();
    const { id } = (await jobs.submit(PUBLISH, STAFF)).job;
    expect(await finished(id)).toMatchObject({
      state: 'failed',
      result: { events: 2 },
      failure: { code: 'unresolved-difference' },
    });
    expect((await refusalOf(jobs.retry(id))).code).toBe('job-partly-recorded');
  });

  it('is forgotten a month after it is done, and a year after it fails', async () => {
    const { jobs, setClock, ledger } = await market('2020-01-06T07:00:00.000Z');
    for (const state of ['done', 'failed'] as const) {
      const { job } = await jobs.submit(upload(WEDNESDAY, { key: state, body: 0 }), STAFF);
      await jobs.jobStore.finish(job, { state, attempts: 1, finishedAt: job.submittedAt });
    }
    const keptOn = async (date: string) => {
      setClock(date);
      await jobs.jobStore.removeExpired();
      return (await jobs.jobStore.list(10)).map(({ status }) => status.state).sort();
    };
    expect(await keptOn('2020-02-05')).toEqual(['done', 'failed']);
    expect(await keptOn('2020-02-08')).toEqual(['failed']);
    expect(await keptOn('2021-01-08')).toEqual([]);
    expect(await ledger.storage.store.blobs.keys('job')).toEqual([]);
  });
});

describe('the runner', () => {
  async function running(handle) {
    const test = await testLedger();
    const jobStore = new JobStore(test.ledger);
    const { id } = (await jobStore.post(PUBLISH, STAFF)).job;
    const runner = () =>
      new JobRunner(jobStore, handle, { logger, pace: USUAL_PACE }, () => undefined);
    const advance = (ms: number) =>
      test.setClock(new Date(jobStore.now().getTime() + ms).toISOString());
    return { id, jobStore, runner, advance, report: async () => jobReport(await jobStore.get(id)) };
  }

  it('backs off, never starts early, and gives up after ten attempts', async () => {
    const handle = jest
      .fn()
      .mockRejectedValue(new Refusal('ledger-busy', 'Busy.', { sort: 'unavailable' }));
    const { id, runner, advance, report } = await running(handle);
    const seconds: number[] = [];
    for (let waitMs; (waitMs = await runner().attempt(id)); advance(1)) {
      seconds.push(waitMs / 1000);
      advance(waitMs - 1);
      expect(await runner().attempt(id)).toBe(1);
    }
    expect(seconds).toEqual([1, 2, 4, 8, 16, 32, 60, 60, 60]);
    expect(handle).toHaveBeenCalledTimes(10);
    expect(await report()).toMatchObject({ state: 'failed', failure: { code: 'ledger-busy' } });
  });

  it('reports progress, and with no BullMQ holds other workers off until its lease lapses', async () => {
    let finishFirst;
    const handle = jest.fn().mockResolvedValue({ result: { receipt: 'second' } });
    handle.mockImplementationOnce((_job, progress) => {
      progress('Recording', 3, 10);
      return new Promise((resolve) => (finishFirst = resolve));
    });
    const { id, jobStore, runner, advance, report } = await running(handle);
    const pace = { ...USUAL_PACE, leaseMs: 600_000 };
    const offerToNewWorker = async () => {
      const queue = new EmbeddedQueue(jobStore, pace);
      queue.work(runner().attempt);
      await queue.add({ id, lane: 'ledger' });
      await queue.close();
    };
    const first = offerToNewWorker();
    expect(await eventually(async () => (await report()).progress)).toEqual({
      task: 'Recording',
      done: 3,
      total: 10,
    });
    await offerToNewWorker();
    expect(handle).toHaveBeenCalledTimes(1);
    advance(pace.leaseMs);
    await offerToNewWorker();
    finishFirst({ failure: { code: 'job-file-gone', message: 'Gone.', details: {} } });
    await first;
    expect(await report()).toMatchObject({ state: 'done', attempts: 2, result: 'second' });
  });
});

describe('the scheduled end-of-day run', () => {
  it("falls due at Sydney's hour, once the log is quiet, and only for days with prices", async () => {
    const { ledger, setClock, publish, ...test } = await market('2019-07-02T07:00:00.000Z');
    const dueAt = async (moment: string) => {
      setClock(moment);
      return endOfDayDue(await ledger.view(), '18:30').map(({ task }: any) => task.body.through);
    };
    await publish('2019-07-01');
    expect(await dueAt('2019-07-02T18:29:59+10:00')).toEqual([]);
    expect(await dueAt('2019-07-02T18:30:00+10:00')).toEqual(['2019-07-02']);
    expect(await dueAt('2019-07-03T09:00:00+10:00')).toEqual(['2019-07-02']);
    await publish();
    expect(await dueAt('2019-07-03T19:00:00+10:00')).toEqual([]);
    await test.import({ prices: WEDNESDAY });
    expect(await dueAt('2019-07-03T19:00:59+10:00')).toEqual([]);
    expect(await dueAt('2019-07-03T19:01:00+10:00')).toEqual(['2019-07-03']);
  });

  it('is late from its hour on the next trading day, with or without prices', async () => {
    const { ledger, setClock, publish } = await market('2019-07-02T07:00:00.000Z');
    const lateAt = async (moment: string, hour?: string) => {
      setClock(moment);
      return Object.fromEntries(secondsLate(await ledger.view(), hour));
    };
    await publish('2019-07-01');
    expect(await lateAt('2019-07-02T18:29:00+10:00', '18:30')).toEqual({ pair: 0 });
    expect(await lateAt('2019-07-02T18:45:00+10:00', '18:30')).toEqual({ pair: 900 });
    await publish();
    expect(await lateAt('2019-07-03T18:00:00+10:00', '18:30')).toEqual({ pair: 0 });
    expect(await lateAt('2019-07-04T00:00:00+10:00')).toEqual({ pair: 60 });
  });

  it('is posted once by two workers', async () => {
    const { jobs, ledger, setClock, published } = await market('2019-07-02T07:00:00.000Z', '18:30');
    opened.push(await Jobs.open(ledger, { logger, endOfDay: '18:30' }));
    setClock('2019-07-02T18:30:00+10:00');
    for (const each of opened) each.work();
    await eventually(async () => (await published())[1] === '1100.00');
    expect((await jobs.jobStore.list(10)).map(({ job }) => job.actor.name)).toEqual(['scheduler']);
  });
});
