import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { usePage } from '../context/page-context';
import { useQuery } from '../context/use-query';
import { useTask } from '../context/use-task';
import { momentColumn, statusColumn, textColumn } from '../parts/columns';
import { DataTable } from '../parts/data-table';
import { Download } from '../parts/download';
import { moment, readable, sentence, whole } from '../parts/format';
import { Loaded } from '../parts/loaded';
import { Card, Facts, Page } from '../parts/page';
import { Refusal } from '../parts/refusal';

const POLL_MS = 3000;

export function JobsPage(): VNode {
  const { refresh } = usePage();
  const jobs = useQuery('jobs');
  // A job can move on without recording anything, so the head of the log does not tell.
  useEffect(() => {
    const timer = setTimeout(refresh, POLL_MS);
    return () => clearTimeout(timer);
  }, [jobs.answer]);
  return (
    <Page
      title="Jobs"
      lead="Work in the background: scheduled runs, long requests, webhooks and email."
    >
      <Card title="Latest jobs">
        <Loaded asked={jobs}>
          {({ rows }) => (
            <DataTable
              label="Jobs"
              rows={rows}
              empty="No job has been run."
              pageRows={25}
              columns={[
                momentColumn('Submitted', 'submittedAt'),
                { title: 'Job', value: ({ title }) => sentence(readable(title)) },
                textColumn('By', 'by'),
                statusColumn('State', 'state'),
              ]}
              detail={{ name: ({ id }) => id, show: ({ id }) => <JobDetail id={id} /> }}
            />
          )}
        </Loaded>
      </Card>
    </Page>
  );
}

function JobDetail({ id }: { id: string }): VNode {
  const { client, mayRecord, refresh } = usePage();
  const { busy, problem, run } = useTask();
  const retry = (): Promise<void> => client.send('retry-job', {}, { given: { id } }).then(refresh);
  const said = (text: unknown): string => readable(text as string | undefined);
  return (
    <Loaded asked={useQuery('job', { id })}>
      {({ state, attempts, progress, result, failure, retryAt, finishedAt }) => (
        <div class="stack">
          <Facts
            of={{
              Attempts: attempts,
              Progress:
                progress && `${progress.task}: ${whole(progress.done)} of ${whole(progress.total)}`,
              Finished: moment(finishedAt),
              'Next try': moment(retryAt),
              Result: said(result?.summary),
              Failure: said(failure?.message),
              Remedy: said(failure?.remedy),
            }}
          />
          <div class="actions">
            {Boolean(result?.sha256) && (
              <Download query="job-file" given={{ id }}>
                Download the pack
              </Download>
            )}
            {state === 'failed' && mayRecord('retry-job') && (
              <button aria-busy={busy} onClick={() => run(retry)}>
                Try it again
              </button>
            )}
            {problem && <Refusal problem={problem} />}
          </div>
        </div>
      )}
    </Loaded>
  );
}
