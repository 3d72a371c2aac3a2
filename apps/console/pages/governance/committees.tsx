import type { VNode } from 'preact';
import type { Body } from '../../../client/client';
import { FormButton } from '../../forms/form-button';
import { appointMember, endAppointment, establishBody, TIERS } from '../../forms/specs/bodies';
import { officeOf } from '../../forms/specs/pickers';
import { dateColumn, textColumn } from '../../parts/columns';
import { DataTable } from '../../parts/data-table';
import { sentence } from '../../parts/format';
import { Empty, Loaded, Notes } from '../../parts/loaded';
import { Card, Page } from '../../parts/page';
import { usePage } from '../../context/page-context';
import { useQuery } from '../../context/use-query';
import { path } from '../../context/address';
import { setContact } from '../../forms/specs/administration';
import { useFamilyNames } from '../../parts/index-names';
import { Link } from '../../parts/links';

export function CommitteesPage(): VNode {
  const { on } = usePage();
  const bodies = useQuery('bodies', { on });

  return (
    <Page
      title="Committees"
      lead="The bodies that govern each family and hear its appeals, and who is in office."
      actions={<EstablishButton look="primary" />}
    >
      <Loaded asked={bodies}>
        {({ rows, notes }) => (
          <>
            <Notes notes={notes} />
            {rows.length === 0 && <Empty>No committee has been established.</Empty>}
            <div class="pair">
              {rows.map((body) => (
                <Committee key={body.id} body={body} />
              ))}
            </div>
          </>
        )}
      </Loaded>
    </Page>
  );
}

export function EstablishButton({ look }: { look?: 'primary' | undefined }): VNode {
  const start = { tier: 'committee', from: usePage().today, members: [{ office: 'chair' }] };
  return <FormButton form={establishBody} start={start} look={look} />;
}

function Committee({ body }: { body: Body }): VNode {
  const { today } = usePage();
  const { id, name, tier, families, seats, quorum, majority } = body;
  const title = `${name} (${useFamilyNames()(families)})`;
  const opening = { about: title, fixed: { body: id } };
  return (
    <Card
      title={title}
      lead={`${TIERS[tier]}. Quorum: ${quorum} of ${seats}. Majority: ${majority}.`}
    >
      <DataTable
        label={`Members of ${title}`}
        rows={body.inOffice}
        empty="Nobody is in office."
        fixed
        columns={[
          textColumn('Name', 'person'),
          { title: 'Office', value: (seat) => sentence(officeOf(seat)) },
          dateColumn('Since', 'from'),
        ]}
      />
      <div class="actions">
        <FormButton form={appointMember} {...opening} start={{ office: 'member', from: today }} />
        <FormButton form={endAppointment} {...opening} />
        <FormButton form={setContact} {...opening} />
        <Link class="button" to={path`/committees/${id}`}>
          Constitution
        </Link>
      </div>
    </Card>
  );
}
