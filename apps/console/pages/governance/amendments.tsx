import type { VNode } from 'preact';
import type { Amendment } from '../../../client/client';
import { FormButton } from '../../forms/form-button';
import { recordComment } from '../../forms/specs/matters';
import { Badge } from '../../parts/badge';
import { date, words } from '../../parts/format';
import { DecisionLink } from '../../parts/links';
import { Card, Facts, Page } from '../../parts/page';
import { usePage } from '../../context/page-context';
import { useQuery } from '../../context/use-query';
import { AmendmentTrial } from './amendment-trial';
import { PutToMeeting } from './motion';
import { Register } from './register';
import { useFamilyNames } from '../../parts/index-names';

export function AmendmentsPage(): VNode {
  const decisions = useQuery('decisions').answer?.rows;
  return (
    <Page
      title="Amendments"
      lead="Changes to the rules. A material one goes out for comment first."
      actions={
        <>
          <PutToMeeting action={{ action: 'amend-rules' }}>Propose a minor amendment</PutToMeeting>
          <PutToMeeting action={{ action: 'propose-amendment' }} look="primary">
            Propose a material amendment
          </PutToMeeting>
        </>
      }
    >
      <Register
        asked={useQuery('amendments')}
        begins={(row) => decisions?.find(({ id }) => id === row.proposedBy)?.date}
        empty="The rules have not been amended."
      >
        {(row) => <AmendmentCard key={row.id} amendment={row} />}
      </Register>
    </Page>
  );
}

function AmendmentCard({ amendment }: { amendment: Amendment }): VNode {
  const { today } = usePage();
  const { id, family, text, status, opens, closes, finalisedBy, letters } = amendment;
  const hasParameters = Object.keys(amendment.parameters ?? {}).length > 0;
  const put = (verb: string): VNode => (
    <PutToMeeting
      family={family}
      title={`${verb} the amendment ${id}`}
      action={{ action: `${verb.toLowerCase()}-amendment`, amendment: id }}
    >
      Propose to {verb.toLowerCase()} it
    </PutToMeeting>
  );
  return (
    <Card
      title={words(id)}
      lead={`${useFamilyNames()(family)} · ${amendment.material ? 'Material' : 'Minor'} amendment`}
      actions={<Badge status={status} />}
    >
      <Facts
        of={{
          Change: text,
          Parameters: Object.entries(amendment.parameters ?? {})
            .map(([name, value]) => `${name} becomes ${value}`)
            .join('\n'),
          'Comment period': opens && `${date(opens)} to ${date(closes)}`,
          Comments: letters
            .map((letter) => `${letter.from}, ${date(letter.received)}: ${letter.text}`)
            .join('\n'),
          Effective: date(amendment.effective),
          'Proposed by': <DecisionLink id={amendment.proposedBy} />,
          'Finalised by': finalisedBy && <DecisionLink id={finalisedBy} />,
        }}
      />
      {hasParameters && <AmendmentTrial family={family} amendment={id} />}
      {!finalisedBy && status !== 'withdrawn' && (
        <div class="actions">
          <FormButton form={recordComment} fixed={{ amendment: id }} start={{ received: today }} />
          {put('Finalise')}
          {put('Withdraw')}
        </div>
      )}
    </Card>
  );
}
