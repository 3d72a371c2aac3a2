import type { VNode } from 'preact';
import { useQuery } from '../../context/use-query';
import { FormButton } from '../../forms/form-button';
import { endInterest, registerInterest } from '../../forms/specs/items';
import { dateColumn, textColumn } from '../../parts/columns';
import { DataTable } from '../../parts/data-table';
import { DownloadCsv } from '../../parts/download';
import { date } from '../../parts/format';
import { Loaded } from '../../parts/loaded';
import { Card, Page } from '../../parts/page';
import { useBodyNames } from '../governance/body-names';
import { useSpeaker } from './speaker';

export function InterestsPage(): VNode {
  const { nameOf } = useBodyNames();
  return (
    <Page
      title="Interests"
      lead="A member stands aside from every item about a security that is registered against their name."
      actions={
        <FormButton form={registerInterest} fixed={{ member: useSpeaker() }} look="primary" />
      }
    >
      <Card title="Standing register" actions={<DownloadCsv query="interests" />}>
        <Loaded asked={useQuery('interests')}>
          {({ rows }) => (
            <DataTable
              label="Interests"
              rows={rows.toReversed()}
              empty="No interest has been registered."
              columns={[
                textColumn('Member', 'member'),
                { title: 'Committee', value: ({ body }) => nameOf(body) },
                textColumn('Interest', 'interest'),
                { title: 'Securities', value: ({ codes }) => codes?.replaceAll(' ', ', ') },
                dateColumn('Registered', 'registered'),
                {
                  title: 'Ended',
                  kind: 'tight',
                  cell: ({ id, member, interest, ended }) =>
                    ended ? (
                      date(ended)
                    ) : (
                      <FormButton
                        form={endInterest}
                        about={`${member}: ${interest}`}
                        fixed={{ interest: id }}
                        look="quiet"
                      />
                    ),
                },
              ]}
            />
          )}
        </Loaded>
      </Card>
    </Page>
  );
}
