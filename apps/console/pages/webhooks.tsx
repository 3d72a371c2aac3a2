import type { VNode } from 'preact';
import type { Webhook } from '../../client/client';
import { usePage } from '../context/page-context';
import { useQuery } from '../context/use-query';
import { FormButton } from '../forms/form-button';
import { addWebhook, removeWebhook, rotateWebhookSecret } from '../forms/specs/administration';
import { idColumn, momentColumn, statusColumn, textColumn } from '../parts/columns';
import { DataTable } from '../parts/data-table';
import { Loaded } from '../parts/loaded';
import { Card, Page } from '../parts/page';

export function WebhooksPage(): VNode {
  const { mayRecord } = usePage();
  const webhooks = useQuery('webhooks');
  return (
    <Page
      title="Webhooks"
      lead="Where announcements are sent. Each delivery is listed under Jobs."
      actions={<FormButton form={addWebhook} look="primary" />}
    >
      <Card title="Receivers">
        <Loaded asked={webhooks}>
          {({ rows }) => (
            <DataTable<Webhook>
              label="Webhooks"
              rows={rows}
              empty="No webhook has been added."
              columns={[
                idColumn('Name', 'id'),
                textColumn('Sends to', 'origin'),
                textColumn('Added by', 'by'),
                momentColumn('Secret made', 'keyed'),
                statusColumn('State', 'state'),
                mayRecord(addWebhook.command) && {
                  title: 'Action',
                  kind: 'tight',
                  cell: ({ id }) =>
                    [rotateWebhookSecret, removeWebhook].map((form) => (
                      <FormButton form={form} about={id} fixed={{ id }} look="quiet" />
                    )),
                },
              ]}
            />
          )}
        </Loaded>
      </Card>
    </Page>
  );
}
