import type { VNode } from 'preact';
import type { Exception } from '../../../client/client';
import { FormButton } from '../../forms/form-button';
import { recordNotification } from '../../forms/specs/matters';
import { grantUrgentException } from '../../forms/specs/motions';
import { Badge } from '../../parts/badge';
import { date } from '../../parts/format';
import { DecisionLink } from '../../parts/links';
import { Card, Facts, Page } from '../../parts/page';
import { useQuery } from '../../context/use-query';
import { PutToMeeting } from './motion';
import { Register } from './register';
import { useFamilyNames } from '../../parts/index-names';

export function ExceptionsPage(): VNode {
  return (
    <Page
      title="Exceptions"
      lead="Each sets one rule aside, for a scope and a time. None is a precedent."
      actions={
        <>
          <PutToMeeting action={{ action: 'grant-exception' }}>Propose an exception</PutToMeeting>
          <FormButton form={grantUrgentException} look="primary" />
        </>
      }
    >
      <Register
        asked={useQuery('exceptions')}
        begins={(row) => row.from}
        empty="No rule has been set aside."
      >
        {(row) => <ExceptionCard key={row.id} exception={row} />}
      </Register>
    </Page>
  );
}

function ExceptionCard({ exception }: { exception: Exception }): VNode {
  const { id, family, rule, scope, status, unnotified, ratifiedBy, revokedBy } = exception;
  const meaning = useQuery('parameters', { family }).answer?.details.rules[rule];
  const put = (verb: string): VNode => (
    <PutToMeeting
      family={family}
      title={`${verb} the exception to ${rule} for ${scope}`}
      action={{ action: `${verb.toLowerCase()}-exception`, exception: id }}
    >
      Propose to {verb.toLowerCase()} it
    </PutToMeeting>
  );
  return (
    <Card
      title={`Rule ${rule}, for ${scope}`}
      lead={`${useFamilyNames()(family)} · ${id}`}
      actions={
        <>
          <Badge status={exception.urgent ? 'urgent' : undefined} />
          <Badge status={status} />
        </>
      }
    >
      <Facts
        of={{
          'The rule': meaning,
          Period: `${date(exception.from)} to ${date(exception.expires)}`,
          'Granted by': <DecisionLink id={exception.decision} />,
          'Ratified by': ratifiedBy && <DecisionLink id={ratifiedBy} />,
          'Revoked by': revokedBy && <DecisionLink id={revokedBy} />,
          'Still to be told': unnotified,
        }}
      />
      <div class="actions">
        {unnotified && (
          <FormButton form={recordNotification} fixed={{ exception: id, unnotified }} />
        )}
        {status === 'awaiting-ratification' && put('Ratify')}
        {status !== 'revoked' && status !== 'expired' && put('Revoke')}
      </div>
    </Card>
  );
}
