import type { VNode } from 'preact';
import { Badge } from '../../parts/badge';
import { dateColumn, numberColumn, statusColumn, INDEX_COLUMN } from '../../parts/columns';
import { DataTable } from '../../parts/data-table';
import { DownloadCsv } from '../../parts/download';
import { date, percent, words } from '../../parts/format';
import { Cited, Link } from '../../parts/links';
import { Loaded, Notes } from '../../parts/loaded';
import { Card, Page, type PageProps } from '../../parts/page';
import { path } from '../../context/address';
import { usePage } from '../../context/page-context';
import { useQuery } from '../../context/use-query';

export function SecurityPage({ names: [code = ''] }: PageProps): VNode {
  const { given, on } = usePage();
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
      {index && <Standing code={code} index={index} on={held ?? on} />}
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

/** Why it is in or out of each index of a family. */
function Standing({ code, index, on }: { code: string; index: string; on?: string }): VNode {
  const family = useQuery('indices').answer?.rows.find(({ id }) => id === index)?.family;
  const asked = useQuery('why', family !== undefined && { family, code, on });
  return (
    <Card title="Where it stands" lead={asked.answer && `On ${date(asked.answer.details.date)}`}>
      <Loaded asked={asked}>
        {({ rows }) => (
          <DataTable
            label="Membership"
            rows={rows}
            pageRows={8}
            fixed
            columns={[
              INDEX_COLUMN,
              statusColumn('Member', 'member'),
              {
                title: 'Why',
                cell: ({ reason, rule, decision, event }) => (
                  <Cited
                    description={reason}
                    clause={rule}
                    decision={decision}
                    events={event?.toString()}
                  />
                ),
              },
            ]}
          />
        )}
      </Loaded>
    </Card>
  );
}
