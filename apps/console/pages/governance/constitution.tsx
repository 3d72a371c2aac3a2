import type { VNode } from 'preact';
import type { Body } from '../../../client/client';
import { usePage } from '../../context/page-context';
import { useQuery } from '../../context/use-query';
import type { Values } from '../../forms/form';
import { FormButton } from '../../forms/form-button';
import { ACTIONS, RULES } from '../../forms/specs/actions';
import { amendBody } from '../../forms/specs/administration';
import { TIERS } from '../../forms/specs/bodies';
import { officeOf } from '../../forms/specs/pickers';
import { dateColumn, textColumn } from '../../parts/columns';
import { DataTable } from '../../parts/data-table';
import { sentence } from '../../parts/format';
import { Empty, Loaded } from '../../parts/loaded';
import { Card, Facts, Page, type PageProps } from '../../parts/page';
import { PutToMeeting } from './motion';

function inWords(value: unknown): string {
  if (typeof value === 'boolean') return value ? 'Yes' : 'No';
  if (!Array.isArray(value)) return sentence(String(value ?? ''));
  return value.map((each: string) => ACTIONS[each]?.[0] ?? sentence(each)).join('; ');
}

export function ConstitutionPage({ names: [id = ''] }: PageProps): VNode {
  const asked = useQuery('bodies', { on: usePage().on });
  const body = asked.answer?.rows.find((each) => each.id === id);
  return (
    <Page
      above={['Committees', '/committees']}
      title={body?.name ?? 'Constitution'}
      lead={body && TIERS[body.tier]}
      actions={
        body && (
          <>
            <FormButton
              form={amendBody}
              about={body.name}
              fixed={{ body: id }}
              start={{ rules: [{}] }}
            />
            <PutToMeeting
              body={id}
              family={body.families.split(' ')[0]}
              title="Amend the constitution"
              action={{ action: 'amend-body', rules: [{}] }}
            >
              Propose an amendment
            </PutToMeeting>
          </>
        )
      }
    >
      <Loaded asked={asked}>
        {() => (body ? <Constitution body={body} /> : <Empty>There is no such committee.</Empty>)}
      </Loaded>
    </Page>
  );
}

function Constitution({ body }: { body: Body }): VNode {
  const rules: Values = { ...body.constitution, quorum: `${body.quorum} of ${body.seats}` };
  return (
    <>
      <Card title="Constitution">
        <Facts
          of={Object.fromEntries(RULES.map(({ name, label }) => [label, inWords(rules[name])]))}
        />
      </Card>
      <Card title="Appointments">
        <DataTable
          label="Appointments"
          rows={body.appointments}
          empty="Nobody has been appointed."
          columns={[
            textColumn('Name', 'person'),
            { title: 'Office', value: (seat) => sentence(officeOf(seat)) },
            dateColumn('First day', 'from'),
            dateColumn('Last day', 'until'),
          ]}
        />
      </Card>
    </>
  );
}
