import { Option } from 'commander';
import { JOB_STATES } from '../../ledger/operations/jobs/job';
import { JobStore, JOBS_LISTED } from '../../ledger/operations/jobs/job-store';
import { jobTable } from '../../ledger/operations/jobs/job-report';
import type { Declaration } from '../catalogue';
import { withExample, withLedger } from '../invocation';
import { portArgument, runNode, withNodeOptions } from '../long-running';
import { type Format, formatOption, printAnswer } from '../print';

export const worker: Declaration = (command) =>
  withExample(withNodeOptions(command), 'worker --end-of-day 18:30 --port 9100')
    .description('Run jobs, send notices to webhooks and, if asked, publish each day')
    .option('--port <port>', 'answer /health, /ready and /metrics here', portArgument)
    .option('--host <address>', 'with --port: the address to listen on', '127.0.0.1')
    .action(({ port, host }: { port?: number; host: string }) =>
      runNode(command, async ({ ledger }, settings) => {
        const { startWorker } = await import('../../worker/main');
        return startWorker(ledger, { ...settings, port, host });
      }),
    );

export const jobs: Declaration = (command) =>
  withExample(command, 'jobs --state failed', 'jobs --retry 20190701T063000000Z-5f0c2a9be1d4')
    .description(`List the last ${JOBS_LISTED} jobs, or retry one that failed`)
    .addOption(new Option('--state <state>', 'only the jobs in this state').choices(JOB_STATES))
    .addOption(
      new Option('--retry <id>', 'hand a failed job back to the workers').conflicts('state'),
    )
    .addOption(formatOption())
    .action(
      async ({ state, retry, format }: { state?: string; retry?: string; format: Format }) => {
        const found = await withLedger(command, async ({ ledger }) => {
          const jobStore = new JobStore(ledger);
          return retry === undefined
            ? jobStore.list(JOBS_LISTED, state)
            : [await jobStore.reopen(retry)];
        });
        printAnswer(jobTable(found), format);
      },
    );
