import type { VNode } from 'preact';
import type { Meeting } from '../../../client/client';
import { FormButton } from '../../forms/form-button';
import { MEETING_KINDS, scheduleMeeting } from '../../forms/specs/meetings';
import { dateColumn, numberColumn, statusColumn, textColumn, minor } from '../../parts/columns';
import { type Column, DataTable } from '../../parts/data-table';
import { whole } from '../../parts/format';
import { Link } from '../../parts/links';
import { Loaded } from '../../parts/loaded';
import { Card, Page } from '../../parts/page';
import { path } from '../../context/address';
import { usePage } from '../../context/page-context';
import { useQuery } from '../../context/use-query';
import { useBodyNames } from '../governance/body-names';

export function MeetingsPage(): VNode {
  const meetings = useQuery('meetings', { to: usePage().on });
  const { nameOf } = useBodyNames();
  const columns: Column<Meeting & { items: number }>[] = [
    dateColumn('Date', 'date'),
    {
      title: 'Meeting',
      value: (row) => nameOf(row.body),
      cell: (row) => <Link to={path`/meetings/${row.id}`}>{nameOf(row.body)}</Link>,
    },
    { title: 'Kind', value: (row) => MEETING_KINDS[row.kind], isMinor: true },
    minor(numberColumn('Items', 'items', whole)),
  ];
  return (
    <Page
      title="Meetings"
      lead="Meetings and written resolutions, from agenda to minutes."
      actions={<FormButton form={scheduleMeeting} start={{ kind: 'scheduled' }} look="primary" />}
    >
      <Loaded asked={meetings}>
        {({ rows }) => (
          <>
            <Card title="Open">
              <DataTable
                label="Open meetings"
                rows={rows.filter(({ status }) => status === 'open')}
                columns={[
                  ...columns,
                  textColumn('Time in Sydney', 'time'),
                  textColumn('Place', 'place'),
                ]}
                empty="No meeting is scheduled."
                stacks
              />
            </Card>
            <Card title="Past">
              <DataTable
                label="Past meetings"
                rows={rows.filter(({ status }) => status !== 'open').reverse()}
                columns={[
                  ...columns,
                  statusColumn('Status', 'status'),
                  statusColumn('Minutes', 'minutes'),
                ]}
                empty="No meeting has been held."
              />
            </Card>
          </>
        )}
      </Loaded>
    </Page>
  );
}
