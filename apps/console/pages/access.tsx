import type { VNode } from 'preact';
import { FormButton } from '../forms/form-button';
import { createToken, revokeToken } from '../forms/specs/operations';
import { momentColumn, statusColumn, textColumn } from '../parts/columns';
import { DataTable } from '../parts/data-table';
import { Loaded } from '../parts/loaded';
import { Card, Page } from '../parts/page';
import { usePage } from '../context/page-context';
import { useQuery } from '../context/use-query';

export function AccessPage(): VNode {
  const { mayRecord } = usePage();
  const tokens = useQuery('tokens');
  const insiders = useQuery('insiders');
  return (
    <Page
      title="Access"
      lead="Who may use the ledger, in which roles, and until when."
      actions={<FormButton form={createToken} look="primary" />}
    >
      <Card title="Tokens">
        <Loaded asked={tokens}>
          {({ rows }) => (
            <DataTable
              label="Tokens"
              rows={rows.toReversed()}
              empty="Nobody has been given a token."
              columns={[
                textColumn('Name', 'name'),
                { title: 'Roles', value: (row) => row.roles.replaceAll(' ', ', ') },
                textColumn('Limited to', 'families'),
                momentColumn('Granted', 'granted'),
                momentColumn('Expires', 'expires'),
                statusColumn('Status', 'status'),
                mayRecord(revokeToken.command) && {
                  title: 'Action',
                  cell: ({ token, name, status }) =>
                    status === 'active' && (
                      <FormButton form={revokeToken} about={name} fixed={{ token }} look="quiet">
                        Revoke
                      </FormButton>
                    ),
                },
              ]}
            />
          )}
        </Loaded>
      </Card>
      <Card title="Insider list">
        <Loaded asked={insiders}>
          {({ rows }) => (
            <DataTable
              label="Insider list"
              rows={rows.filter(({ state }) => state === 'unreleased')}
              empty="Nobody is on record as knowing of an unreleased matter."
              columns={[
                { title: 'Matter', value: (row) => row.title ?? row.matter },
                textColumn('Person', 'person'),
                textColumn('How', 'how'),
                momentColumn('Since', 'since'),
                momentColumn('Release', 'released'),
              ]}
            />
          )}
        </Loaded>
      </Card>
    </Page>
  );
}
