import type { VNode } from 'preact';
import { Badge } from '../../parts/badge';
import { dateColumn, numberColumn } from '../../parts/columns';
import { DataTable } from '../../parts/data-table';
import { DownloadCsv } from '../../parts/download';
import { percent, words } from '../../parts/format';
import { Cited, Link } from '../../parts/links';
import { Loaded, Notes } from '../../parts/loaded';
import { Card, Page, type PageProps } from '../../parts/page';
import { path } from '../../shell/address';
import { useDesk } from '../../shell/desk';
import { useQuery } from '../../shell/use-query';

export function SecurityPage({ names: [code = ''] }: PageProps): VNode {
  const { given, on } = useDesk();
  const { index, held } = given;
  const asking = { code, index, on: held };
  const story = useQuery('story', asking);
  return (
    <Page
      above={index ? [index, path`/indices/${index}`] : ['Indices', '/indices']}
      title={story.answer ? `${story.answer.details.name} (${code})` : code}
      lead={`Its facts, its reviews, and why it entered, left or changed weight${index ? ` in ${index}` : ''}.`}
      actions={
        <Link class="button" to="/events" given={{ code }}>
          In the audit trail
        </Link>
      }
    >
      <Card title="Its story" actions={<DownloadCsv query="story" given={asking} />}>
        <Loaded asked={story}>
          {({ rows, notes }) => (
            <>
              <Notes notes={notes} />
              <DataTable
                label="Story"
                rows={rows
                  .filter((row) => !on || row.date <= on)
                  .filter((row) => !index || !row.item.startsWith('review-') || row.index === index)
                  .reverse()}
                columns={[
                  dateColumn('Date', 'date'),
                  {
                    title: 'What',
                    value: (row) => words(row.item),
                    cell: (row) => (
                      <>
                        {words(row.item)} <Badge status={row.status} />
                      </>
                    ),
                  },
                  { title: 'Index', value: (row) => row.index, kind: 'tight' },
                  Boolean(index) && numberColumn('Weight before', 'before', percent),
                  Boolean(index) && numberColumn('After', 'after', percent),
                  {
                    title: 'Why',
                    value: (row) => row.description,
                    cell: (row) => <Cited {...row} />,
                  },
                ]}
              />
            </>
          )}
        </Loaded>
      </Card>
    </Page>
  );
}
