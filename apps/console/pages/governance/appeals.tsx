import type { VNode } from 'preact';
import type { Appeal } from '../../../client/client';
import { FormButton } from '../../forms/form-button';
import {
  GROUNDS,
  lodgeAppeal,
  lodgeComplaint,
  recordReply,
  withdrawAppeal,
} from '../../forms/specs/matters';
import { Badge } from '../../parts/badge';
import { date, words } from '../../parts/format';
import { DecisionLink, SecurityLink } from '../../parts/links';
import { Card, Facts, Page } from '../../parts/page';
import { useFamilyNames } from '../../parts/index-names';
import { usePage } from '../../context/page-context';
import { useQuery } from '../../context/use-query';
import { useBodyNames } from './body-names';
import { PaperLink, PutToMeeting } from './motion';
import { Register } from './register';

export function AppealsPage(): VNode {
  const start = { received: usePage().today };
  return (
    <Page
      title="Appeals and complaints"
      lead="Each is heard by a body that took no part in the decision."
      actions={
        <>
          <FormButton form={lodgeComplaint} start={start} />
          <FormButton form={lodgeAppeal} start={start} look="primary" />
        </>
      }
    >
      <Register
        asked={useQuery('appeals')}
        begins={(row) => row.received}
        empty="Nobody has appealed or complained."
      >
        {(row) => <AppealCard key={row.id} appeal={row} />}
      </Register>
    </Page>
  );
}

function AppealCard({ appeal }: { appeal: Appeal }): VNode {
  const { id, kind, family, by, code, decision, panel, status, ruling } = appeal;
  const { nameOf } = useBodyNames();
  const put = (verb: string): VNode => (
    <PutToMeeting
      family={family}
      body={panel}
      // The title heads the notice, in which a complainant is not named.
      title={`${verb} the ${kind} received on ${date(appeal.received)}`}
      action={{ action: `${verb.toLowerCase()}-appeal`, appeal: id }}
    >
      Propose to {verb.toLowerCase()} it
    </PutToMeeting>
  );
  return (
    <Card
      title={`${words(kind)} from ${by}`}
      lead={`${useFamilyNames()(family)} · ${id}`}
      actions={<Badge status={status} />}
    >
      <Facts
        of={{
          Received: date(appeal.received),
          Against: decision && <DecisionLink id={decision} />,
          Security: code && <SecurityLink code={code} held={appeal.received} />,
          Ground: GROUNDS[appeal.ground ?? ''],
          Statement: appeal.statement,
          Papers: appeal.papers?.map((sha256) => <PaperLink sha256={sha256} />),
          'Heard by': nameOf(panel) || 'No body has been established to hear it',
          Ruling: ruling && <DecisionLink id={ruling} />,
          Replies: appeal.replies.map(({ sent, text }) => (
            <p>
              {date(sent)}: {text}
            </p>
          )),
        }}
      />
      <div class="actions">
        {status === 'open' && panel && put('Uphold')}
        {status === 'open' && panel && put('Dismiss')}
        <FormButton form={recordReply} about={`To ${by}`} fixed={{ appeal: id }} />
        {status === 'open' && <FormButton form={withdrawAppeal} fixed={{ appeal: id }} />}
      </div>
    </Card>
  );
}
