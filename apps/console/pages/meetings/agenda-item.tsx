import type { VNode } from 'preact';
import type { AgendaItem, Sitting } from '../../../client/client';
import { FormButton } from '../../forms/form-button';
import {
  decideItem,
  declareConflict,
  recordConsultation,
  updateEvidence,
  withdrawItem,
} from '../../forms/specs/meetings';
import { Badge } from '../../parts/badge';
import { DecisionLink, EventLink } from '../../parts/links';
import { Loaded } from '../../parts/loaded';
import { Card, Facts } from '../../parts/page';
import { Preview } from '../../parts/preview';
import { usePage } from '../../context/page-context';
import { useQuery } from '../../context/use-query';
import { AmendmentTrial } from '../governance/amendment-trial';
import { Actions, divisionOf, EvidenceLink, PaperLink } from '../governance/motion';
import { Ballot } from './ballot';

interface Props {
  readonly item: AgendaItem;
  readonly meeting: Sitting;
}

export function AgendaItem({ item, meeting, number }: Props & { number: number }): VNode {
  const { id, title, status, conflicts, consultations } = item;
  const isOpen = status === 'open';
  return (
    <Card title={`${number}. ${title}`} actions={<Badge status={status} />}>
      <Facts
        of={{
          Motion: <Actions {...item} />,
          Clause: item.clause,
          Rationale: item.rationale,
          Papers: item.papers.map(({ sha256 }) => <PaperLink sha256={sha256} />),
          Evidence: <EvidenceLink position={item.evidenceAt} />,
          Interests: conflicts.map(({ member, interest }) => `${member}: ${interest}`).join('\n'),
          Consulted: consultations.map(({ party, view }) => `${party}: ${view}`).join('\n'),
          ...(!isOpen && divisionOf(item.votes)),
          Withdrawn: item.withdrawn,
          Decision: !isOpen && !item.withdrawn && <DecisionLink id={id} />,
        }}
      />
      {isOpen && <Business item={item} meeting={meeting} />}
    </Card>
  );
}

/** An open item: what it would do, and the vote on it. */
function Business({ item, meeting }: Props): VNode {
  const { client } = usePage();
  const preview = useQuery('preview-item', { id: item.id });
  const { title } = item;
  const changedEvidence = item.changedEvidence ?? [];
  const opening = {
    about: title,
    fixed: { item: item.id, body: meeting.body, date: meeting.date },
  };
  const speaker = client.may(decideItem.command) ? undefined : client.caller.name;
  return (
    <>
      <div class="part">
        <h3>If it is carried</h3>
        <Loaded asked={preview}>
          {({ rows, notes }) => <Preview rows={rows} notes={notes} />}
        </Loaded>
        {item.actions.some(({ parameters }) => parameters) && (
          <AmendmentTrial family={item.family} amendment={item.id} />
        )}
      </div>
      <div class="part">
        <h3>Votes</h3>
        {changedEvidence.length > 0 && (
          <div class="note warn stack">
            <strong>The evidence has changed since this item was proposed.</strong>
            {changedEvidence.map(({ position, text }) => (
              <p>
                {text} <EventLink position={position} />
              </p>
            ))}
            <p>
              <FormButton form={updateEvidence} {...opening} />
            </p>
          </div>
        )}
        <Ballot item={item} meeting={meeting} speaker={speaker} />
        {item.warnings.slice(changedEvidence.length > 0 ? 1 : 0).map((warning) => (
          <p class="note warn">{warning}</p>
        ))}
        <div class="actions">
          <FormButton form={decideItem} {...opening} look="primary" />
          <FormButton
            form={declareConflict}
            {...opening}
            fixed={{ ...opening.fixed, member: speaker }}
            start={{ recused: true }}
          />
          <FormButton form={recordConsultation} {...opening} />
          <FormButton form={withdrawItem} {...opening} />
        </div>
      </div>
    </>
  );
}
