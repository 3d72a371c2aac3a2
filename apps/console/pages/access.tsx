import type { VNode } from 'preact';
import { FormButton } from '../forms/form-button';
import { setContact } from '../forms/specs/administration';
import { turnOff, turnOn } from '../forms/specs/approvals';
import { createToken, revokeToken } from '../forms/specs/operations';
import { momentColumn, statusColumn, textColumn, wordsColumn } from '../parts/columns';
import { DataTable } from '../parts/data-table';
import { moment, words } from '../parts/format';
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
      actions={
        <>
          <FormButton form={setContact} />
          <FormButton form={createToken} look="primary" />
        </>
      }
    >
      <Controls />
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

function Controls(): VNode {
  const { mayRecord } = usePage();
  return (
    <Card title="Controls" lead="Give a second admin access before you turn on the second person.">
      <Loaded asked={useQuery('controls')}>
        {({ rows }) => (
          <DataTable
            label="Controls"
            rows={rows}
            fixed
            columns={[
              wordsColumn('Control', 'control'),
              textColumn('When it is on', 'effect'),
              statusColumn('State', 'state'),
              {
                title: 'Last set',
                value: ({ since, by }) => since && `${moment(since)}, by ${by}`,
              },
              mayRecord(turnOn.command) && {
                title: 'Action',
                kind: 'tight',
                cell: ({ control, state, effect }) => (
                  <FormButton
                    form={state === 'on' ? turnOff : turnOn}
                    about={`${words(control)}. ${effect}.`}
                    fixed={{ [state === 'on' ? 'off' : 'on']: [control] }}
                    look="quiet"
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
