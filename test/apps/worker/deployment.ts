import { join } from 'node:path';
import { jobReport } from '../../../apps/ledger/operations/jobs/job-report';
import { Jobs } from '../../../apps/ledger/operations/jobs/jobs';
import { paceFrom } from '../../../apps/ledger/operations/jobs/pace';
import { Ledger } from '../../../apps/ledger/store/ledger';
import { bullQueueAt } from '../../../apps/queue/main';
import { cli } from '../../support/cli';
import { scratch } from '../../support/scratch';
import { eventually } from '../../support/servers/process';
import { SMALL_MARKET } from '../../support/small-market';
import { STAFF } from '../../support/test-ledger';

const closers: (() => Promise<unknown>)[] = [];
afterEach(async () => {
  for (const close of closers.splice(0)) await close();
});

/** This process submits, as an API node would. Workers have a data folder of their own. */
export async function deployment(store?: string, queue?: string) {
  const { environment, data } = cli({
    env: {
      INDEX_LEDGER_STORE: store ?? '',
      INDEX_LEDGER_QUEUE: queue ?? '',
      INDEX_LEDGER_LEASE_MS: '1800',
    },
  });
  const ledger = await Ledger.open({ data: store ? scratch() : data, store, create: true });
  const jobs = await Jobs.open(ledger, {
    queue: queue ? bullQueueAt(queue) : undefined,
    pace: paceFrom(environment),
    logger: { info() {}, warn() {} },
  });
  closers.push(
    () => jobs.close(),
    () => ledger.close(),
  );

  const folder = scratch(SMALL_MARKET);
  const source = (name: string) => ({ name, path: join(folder, name) });
  const kinds = ['securities', 'shares', 'constituents', 'prices'];
  const files = Object.fromEntries(kinds.map((kind) => [kind, [source(`${kind}.csv`)]]));
  const finished = ({ job }) =>
    eventually(async () => {
      const report = jobReport(await jobs.jobStore.get(job.id));
      return report.finishedAt && report;
    });
  return {
    environment,
    jobs,
    ledger,
    finished,
    submitImport: () =>
      jobs.submit({ kind: 'import', files, definitions: source('indices.yaml') }, STAFF),
    submitPublish: () => jobs.submit({ kind: 'command', command: 'publish', body: {} }, STAFF),
  };
}
