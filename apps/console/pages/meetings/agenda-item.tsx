import type { VNode } from 'preact';
import type { AgendaItem, Sitting } from '../../../client/client';
import { path } from '../../context/address';
import { Badge } from '../../parts/badge';
import { textColumn } from '../../parts/columns';
import { DataTable } from '../../parts/data-table';
import { amount, percent, readable, words } from '../../parts/format';
import { Link, SecurityLink } from '../../parts/links';
import { Card, Facts } from '../../parts/page';
import { divisionOf, EvidenceLink, PaperLink, Wording } from '../governance/motion';
import { Business } from './business';
import { ItemSteps } from './item-steps';

interface Props {
  readonly item: AgendaItem;
  readonly meeting: Sitting;
  /** The ids of all the meeting's items, in order. */
  readonly order: readonly string[];
  /** Changes whenever one of them is settled. */
  readonly progress: string;
}

export function AgendaItem({ item, meeting, order, progress }: Props): VNode {
  const { id, title, status, conflicts, consultations, recount } = item;
  const isOpen = status === 'open';
  const isMotion = item.actions.length > 0;
  const isDecided = status === 'carried' || status === 'lost';
  return (
    <Card title={`${order.indexOf(id) + 1}. ${title}`} actions={<Badge status={status} />}>
      <Facts
        of={{
          Motion: isMotion && <Wording {...item} />,
          Clause: isMotion && item.clause,
          [isMotion ? 'Rationale' : 'Summary']: item.rationale,
          Papers: item.papers.map(({ sha256, name }) => <PaperLink sha256={sha256} name={name} />),
          'Later papers': item.laterPapers.join('\n'),
          Evidence: isMotion && <EvidenceLink position={item.evidenceAt} />,
          Amended: item.amendments.join('\n'),
          Interests: conflicts
            .map(
              ({ member, interest, recused }) =>
                `${member} (${recused ? 'stands aside' : 'takes part'}): ${interest}`,
            )
            .join('\n'),
          Consulted: consultations.map(({ party, view }) => `${party}: ${view}`).join('\n'),
          Discussion: item.discussion,
          ...(isDecided && divisionOf(item.votes)),
          'Lapsed votes': item.lapsed
            .map(({ member, vote, cause }) => `${member} (${vote}), because ${readable(cause)}`)
            .join('\n'),
          Corrected: item.corrections.join('\n'),
          Withdrawn: item.withdrawn,
          Deferred: item.deferred,
          Decision: isDecided && (
            <Link to={path`/decisions/${id}`}>The decision and its effects</Link>
          ),
        }}
      />
      {recount && (
        <p class={recount.returned ? 'note warn' : 'note'}>
          On a recount the motion is {recount.outcome}, {recount.votes.for.length} to{' '}
          {recount.votes.against.length}
          {recount.returned ? ', so it goes back to the committee.' : '. The result stands.'}
        </p>
      )}
      <Figures item={item} />
      <ItemSteps item={item} meeting={meeting} order={order} />
      {isOpen && <Business item={item} meeting={meeting} progress={progress} />}
    </Card>
  );
}

type Figure = NonNullable<AgendaItem['figures']>[number];

const shown = ({ figure }: Figure, value: Figure['present']): string =>
  (figure === 'shares' || figure === 'price' ? amount : percent)(value);

/** What the motion would change, beside what it is now. */
function Figures({ item: { figures = [], title } }: { item: AgendaItem }): VNode | null {
  const rows = figures?.filter(({ figure }) => figure) ?? [];
  if (rows.length === 0) return null;
  return (
    <DataTable
      label={`Figures of ${title}`}
      rows={rows}
      fixed
      stacks
      columns={[
        textColumn('Company', 'name'),
        { title: 'Code', kind: 'tight', cell: ({ code }) => <SecurityLink code={code} /> },
        { title: 'Figure', value: ({ figure }) => words(figure) },
        { title: 'Now', kind: 'number', cell: (row) => shown(row, row.present) },
        { title: 'Proposed', kind: 'number', cell: (row) => <b>{shown(row, row.proposed)}</b> },
      ]}
    />
  );
}
