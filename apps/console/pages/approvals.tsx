import type { VNode } from 'preact';
import type { Approval } from '../../client/client';
import { useQuery } from '../context/use-query';
import { FormButton } from '../forms/form-button';
import { approve, cancelRequest, reject } from '../forms/specs/approvals';
import { Badge } from '../parts/badge';
import { momentColumn, statusColumn, textColumn } from '../parts/columns';
import { DataTable } from '../parts/data-table';
import { moment, readable, sentence } from '../parts/format';
import { Empty, Loaded } from '../parts/loaded';
import { Card, Facts, Page } from '../parts/page';
import { Preview } from '../parts/preview';
import { titleOf } from '../parts/requests';

export function ApprovalsPage(): VNode {
  return (
    <Page
      title="Approvals"
      lead="A guarded request changes nothing until a second person approves it."
    >
      <Loaded asked={useQuery('approvals')}>
        {({ rows }) => {
          const waiting = rows
            .filter(({ state }) => state === 'waiting')
            .sort((a, b) => Number(b.maySettle) - Number(a.maySettle));
          return (
            <>
              {waiting.length === 0 && <Empty>No request is waiting.</Empty>}
              {waiting.map((request) => (
                <Request key={request.id} request={request} />
              ))}
              <Card title="Earlier requests">
                <DataTable
                  label="Earlier requests"
                  rows={rows.filter(({ state }) => state !== 'waiting').reverse()}
                  empty="None has been settled."
                  pageRows={10}
                  columns={[
                    momentColumn('Sent', 'sent'),
                    { title: 'Request', value: titleOf },
                    textColumn('From', 'by'),
                    statusColumn('Outcome', 'state'),
                    {
                      title: 'Settled by',
                      value: (row) => (row.state === 'expired' ? '' : row.approver),
                    },
                    textColumn('Remark', 'note'),
                  ]}
                />
              </Card>
            </>
          );
        }}
      </Loaded>
    </Page>
  );
}

const AS_SENT = 'As sent: ';

function Request({ request }: { request: Approval }): VNode {
  const { id, by, sent, expires, approver, reasons, maySettle, isOwn } = request;
  const asked = useQuery('approval', { id });
  const title = `${titleOf(request)}, from ${by}`;
  const opening = { about: title, fixed: { id } };
  return (
    <Card
      title={title}
      actions={<Badge status="waiting" label={maySettle ? 'Waiting for you' : undefined} />}
    >
      <Loaded asked={asked}>
        {({ rows, notes: [, ...lines] }) => (
          <>
            <Facts
              of={{
                'It would record': lines
                  .filter((line) => !line.startsWith(AS_SENT))
                  .map(readable)
                  .join('\n'),
                'As sent': lines
                  .flatMap((line) => (line.startsWith(AS_SENT) ? line.slice(AS_SENT.length) : []))
                  .join('\n'),
                'Why it waits': `It ${reasons.join(', and ')}.`,
                'Who can approve': sentence(approver),
                Sent: `${moment(sent)}, as ${id}`,
                Expires: moment(expires),
              }}
            />
            <Preview rows={rows} />
          </>
        )}
      </Loaded>
      <div class="actions">
        {maySettle && <FormButton form={approve} {...opening} look="primary" />}
        {maySettle && <FormButton form={reject} {...opening} />}
        {isOwn && <FormButton form={cancelRequest} {...opening} />}
      </div>
    </Card>
  );
}
