import { join } from 'node:path';
import { setImmediate as turn } from 'node:timers/promises';
import { LedgerThread } from '../../../../apps/ledger/core/threads/ledger-thread';
import { JobThread } from '../../../../apps/ledger/operations/jobs/job-thread';
import { Jobs } from '../../../../apps/ledger/operations/jobs/jobs';
import { STARTING_AGAIN } from '../../../../projections/progress';
import { scratch } from '../../../support/scratch';
import { STAFF, testLedger } from '../../../support/test-ledger';

const PUBLISH = { kind: 'command', command: 'publish', body: {} } as const;

function importOf(rows: number) {
  const lines = Array.from({ length: rows }, (_, at) => `S${at},Security number ${at}`);
  const path = join(scratch({ file: `code,name\n${lines.join('\n')}` }), 'file');
  return { kind: 'import', files: { securities: [{ name: 'list.csv', path }] } } as const;
}

afterEach(() => jest.restoreAllMocks());

it('lands a short write while a long import is under way', async () => {
  const thread = new JobThread((await testLedger()).ledger);
  const ended: string[] = [];
  const run = LedgerThread.prototype.run;
  let release!: () => void;
  const held = new Promise<void>((resolve) => (release = resolve));
  // The long import's thread is kept busy, as a whole market's prices would keep it.
  const spy = jest.spyOn(LedgerThread.prototype, 'run');
  spy.mockImplementation(async function (this: any, ...args) {
    if (this === spy.mock.contexts[0]) await held;
    return run.apply(this, args);
  });
  const long = thread.run(importOf(12_000), STAFF).then(() => ended.push('long'));
  await thread.run(importOf(1), STAFF).then(() => ended.push('short'));
  release();
  await long;
  expect(ended).toEqual(['short', 'long']);
});

it('makes short writes wait once the long import has lost two races', async () => {
  const thread = new JobThread((await testLedger()).ledger);
  let [lose, end]: any[] = [];
  const run = jest.spyOn(LedgerThread.prototype, 'run').mockResolvedValue({});
  run.mockImplementationOnce((_request, progress) => {
    lose = (times: number) => progress!(STARTING_AGAIN, times, times);
    return new Promise((resolve) => (end = resolve));
  });
  void thread.run(importOf(12_000), STAFF);
  lose(1);
  await thread.run(PUBLISH, STAFF);
  lose(2);
  const waiting = thread.run(PUBLISH, STAFF);
  await turn();
  expect(run).toHaveBeenCalledTimes(2);
  end({});
  await waiting;
  expect(run).toHaveBeenCalledTimes(3);
});

it('queues long work in a lane of its own', async () => {
  const jobs = await Jobs.open((await testLedger()).ledger, { logger: console });
  const lanes = [];
  for (const task of [PUBLISH, importOf(2_000), importOf(12_000), { kind: 'export' } as const])
    lanes.push(((await jobs.submit(task, STAFF)).status as any).lane);
  expect(lanes).toEqual(['ledger', 'ledger', 'bulk', 'bulk']);
});
