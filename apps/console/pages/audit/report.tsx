import type { VNode } from 'preact';
import { dateColumn, wordsColumn, FAMILY_COLUMN } from '../../parts/columns';
import { DataTable } from '../../parts/data-table';
import { Download, DownloadCsv } from '../../parts/download';
import { Filters } from '../../parts/filters';
import { Cited } from '../../parts/links';
import { Loaded, Notes } from '../../parts/loaded';
import { Card, Page } from '../../parts/page';
import { usePage } from '../../context/page-context';
import { useQuery } from '../../context/use-query';
import { useBodyNames } from '../governance/body-names';

export function ReportPage(): VNode {
  const { given, on } = usePage();
  const period = { from: given.from, to: given.to ?? on };
  const { nameOf } = useBodyNames();
  const report = useQuery('audit-report', period);
  return (
    <Page
      title="Audit report"
      lead="Each use of discretion, exception, conflict, short notice, restatement, appeal and overdue duty."
    >
      <Filters
        submit="Show the period"
        fields={[
          { name: 'from', label: 'From', type: 'date' },
          { name: 'to', label: 'To', type: 'date' },
        ]}
      />
      <Card
        title="Entries"
        actions={
          <>
            <Download query="audit-report" given={{ ...period, as: 'html' }}>
              Download to print
            </Download>
            <DownloadCsv query="audit-report" given={period} />
          </>
        }
      >
        <Loaded asked={report}>
          {({ rows, notes }) => (
            <>
              <DataTable
                label="Entries"
                rows={rows.toReversed()}
                pageRows={25}
                empty="Nothing in this period is to be reported."
                columns={[
                  dateColumn('Date', 'date'),
                  wordsColumn('Category', 'category'),
                  FAMILY_COLUMN,
                  {
                    title: 'What and why',
                    value: (row) => `${row.what} ${row.why}`,
                    cell: (row) => (
                      <>
                        <Cited {...row} description={row.what} events={row.event?.toString()} />
                        {row.why && !row.what.includes(row.why) && <p class="hint">{row.why}</p>}
                      </>
                    ),
                  },
                  {
                    title: 'Who',
                    value: (row) => row.who,
                    cell: (row) => <p class="name">{row.who?.replace(/^\S+(?= \(|$)/, nameOf)}</p>,
                  },
                ]}
              />
              <Notes notes={notes} />
            </>
          )}
        </Loaded>
      </Card>
    </Page>
  );
}
