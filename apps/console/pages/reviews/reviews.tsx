import type { VNode } from 'preact';
import type { Duty, OpenItem, ScheduledReview } from '../../../client/client';
import { Badge } from '../../parts/badge';
import { dateColumn, textColumn, FAMILY_COLUMN, minor } from '../../parts/columns';
import { type Column, DataTable } from '../../parts/data-table';
import { month } from '../../parts/format';
import { Link } from '../../parts/links';
import { Loaded } from '../../parts/loaded';
import { Card, Page } from '../../parts/page';
import { path } from '../../context/address';
import { usePage } from '../../context/page-context';
import { useQuery } from '../../context/use-query';
import { PutToMeeting } from '../governance/motion';

/** The agenda item that would approve a review, if there is one. */
export const itemFor = (
  items: readonly OpenItem[] | undefined,
  { family, period }: { family: string; period: string },
): OpenItem | undefined =>
  items?.find(
    (item) =>
      item.family === family &&
      item.actions.some((each) => each.action === 'approve-review' && each.period === period),
  );

export function ReviewsPage(): VNode {
  const { on } = usePage();
  const reviews = useQuery('reviews');
  const items = useQuery('open-items').answer?.rows;
  const columns: Column<ScheduledReview>[] = [
    {
      title: 'Review',
      kind: 'tight',
      value: (row) => row.period,
      cell: (row) => (
        <Link to={path`/reviews/${row.family}/${row.period}`}>{month(row.period)}</Link>
      ),
    },
    FAMILY_COLUMN,
    minor(dateColumn('Data to', 'dataThrough')),
    minor(dateColumn('Meeting', 'meeting')),
    minor(dateColumn('Announce by', 'announcement')),
    dateColumn('Effective', 'effective'),
    {
      title: 'Status',
      cell: (row) => <Badge status={itemFor(items, row) ? 'awaiting-vote' : row.status} />,
    },
  ];
  return (
    <Page title="Reviews" lead="The periodic reviews, and what the rules propose between them.">
      <Loaded asked={reviews}>
        {({ rows: all }) => {
          const rows = all.filter(({ dataThrough }) => !on || dataThrough <= on);
          return (
            <>
              <Card title="To be approved">
                <DataTable
                  label="Reviews to be approved"
                  rows={rows.filter(({ status }) => status !== 'approved')}
                  columns={columns}
                  empty="No review is coming up."
                />
              </Card>
              <Proposals />
              <Card title="Approved">
                <DataTable
                  label="Approved reviews"
                  rows={rows.filter(({ status }) => status === 'approved').reverse()}
                  columns={columns}
                  empty="No review has been approved."
                />
              </Card>
            </>
          );
        }}
      </Loaded>
    </Page>
  );
}

function Proposals(): VNode | null {
  const { mayRecord } = usePage();
  const rows = useQuery('docket', { kind: 'proposal' }).answer?.rows;
  if (!rows?.length) return null;
  return (
    <Card title="Proposed by the rules">
      <DataTable<Duty>
        label="Proposals"
        rows={rows}
        pageRows={10}
        columns={[
          dateColumn('Due', 'due'),
          FAMILY_COLUMN,
          textColumn('Proposal', 'what'),
          textColumn('Clause', 'clause'),
          mayRecord('propose-item') && {
            title: 'Action',
            kind: 'tight',
            cell: ({ family, subject, clause }) => (
              <PutToMeeting
                family={family}
                clause={clause}
                action={{ action: 'adopt-proposal', proposal: subject }}
                look="quiet"
              >
                Put to a meeting
              </PutToMeeting>
            ),
          },
        ]}
      />
    </Card>
  );
}
