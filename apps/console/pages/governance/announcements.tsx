import type { VNode } from 'preact';
import type { Announcement } from '../../../client/client';
import { FormButton } from '../../forms/form-button';
import { announceChanges, announceDecision, cancelAnnouncement } from '../../forms/specs/matters';
import { momentColumn, statusColumn, textColumn, FAMILY_COLUMN } from '../../parts/columns';
import { DataTable } from '../../parts/data-table';
import { DownloadCsv } from '../../parts/download';
import { moment } from '../../parts/format';
import { path } from '../../context/address';
import { Link } from '../../parts/links';
import { Loaded } from '../../parts/loaded';
import { Card, Facts, Page } from '../../parts/page';
import { usePage } from '../../context/page-context';
import { useQuery } from '../../context/use-query';

export function AnnouncementsPage(): VNode {
  const given = { to: usePage().on };
  const notices = useQuery('announcements', given);
  return (
    <Page
      title="Announcements"
      lead="Notices of changes and of restatements. "
      actions={
        <>
          <FormButton form={announceChanges} />
          <FormButton form={announceDecision} look="primary" />
        </>
      }
    >
      <Card title="Notices" actions={<DownloadCsv query="announcements" given={given} />}>
        <Loaded asked={notices}>
          {({ rows }) => (
            <DataTable
              label="Notices"
              rows={rows.toReversed()}
              empty="Nothing has been announced."
              pageRows={25}
              stacks
              columns={[
                momentColumn('Release', 'releasedAt'),
                FAMILY_COLUMN,
                textColumn('Subject', 'subject'),
                rows.some(({ status }) => status) && statusColumn('Status', 'status'),
              ]}
              detail={{ name: (row) => row.id, show: (row) => <Notice notice={row} /> }}
            />
          )}
        </Loaded>
      </Card>
    </Page>
  );
}

function Notice({ notice }: { notice: Announcement }): VNode {
  const { id, subject, content, decision, status } = notice;
  return (
    <div class="stack">
      <Facts
        of={{
          Notice: content,
          Reference: id,
          'First readable here': notice.visibleAt !== notice.releasedAt && moment(notice.visibleAt),
          Decision: decision && (
            <Link to={path`/decisions/${decision}`}>The decision and its effects</Link>
          ),
          'Short notice': notice.shortNotice,
        }}
      />
      {status === 'held' && (
        <p>
          <FormButton form={cancelAnnouncement} about={subject} fixed={{ announcement: id }} />
        </p>
      )}
    </div>
  );
}
