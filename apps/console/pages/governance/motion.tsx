import type { ComponentChildren, VNode } from 'preact';
import type { Action, AgendaItem, Division } from '../../../client/client';
import type { Maybe } from '../../api/answers';
import { FormButton } from '../../forms/form-button';
import { proposeItem } from '../../forms/specs/motions';
import { Download } from '../../parts/download';
import { month, readable } from '../../parts/format';
import { Link } from '../../parts/links';
import { path } from '../../context/address';
import { useQuery } from '../../context/use-query';

/** A motion's sentences, with a link to any review that it approves. */
export function Wording({
  motion,
  actions,
  family,
}: Pick<AgendaItem, 'motion' | 'actions' | 'family'>): VNode {
  const periods = actions.flatMap(({ period }) => (period ? [String(period)] : []));
  return (
    <ul class="wording">
      {motion.map((line) => (
        <li>{readable(line)}</li>
      ))}
      {periods.map((period) => (
        <li>
          <Link to={path`/reviews/${family}/${period}`}>
            Every change of the {month(period)} review
          </Link>
        </li>
      ))}
    </ul>
  );
}

/** Who voted which way, as entries for `Facts`. */
export const divisionOf = (votes: Division): Record<string, string> => ({
  For: votes.for.join(', '),
  Against: votes.against.join(', '),
  Abstained: votes.abstain.join(', '),
  'Stood aside': votes.recused.join(', '),
});

export function PaperLink({ sha256, name }: { sha256: string; name?: string }): VNode {
  const paper = useQuery('attachments', !name && {}).answer?.rows.find(
    (each) => each.sha256 === sha256,
  );
  return (
    <Download query="attachment" given={{ sha256 }} class="quiet">
      {name ?? paper?.name ?? 'Paper'}
    </Download>
  );
}

export const EvidenceLink = ({ position }: { position: number }): VNode => (
  <Link to="/indices" given={{ 'known-at': position }}>
    The ledger as known at event {position}
  </Link>
);

interface ProposalProps {
  readonly family?: string;
  /** The default is the family's committee. */
  readonly body?: Maybe;
  readonly title?: string;
  readonly clause?: Maybe;
  readonly action: Action;
  readonly look?: 'primary' | 'quiet';
  readonly children: ComponentChildren;
}

/** Opens the form for an agenda item, with a matter filled in. */
export function PutToMeeting(props: ProposalProps): VNode {
  const { family, title, clause, action, look, children } = props;
  const committee = useQuery('bodies').answer?.rows.find(
    ({ tier, families }) => tier === 'committee' && families.split(' ').includes(family ?? ''),
  );
  const body = props.body ?? committee?.id;
  return (
    <FormButton
      form={proposeItem}
      look={look}
      fixed={{ family, governing: family }}
      start={{ body, title, clause: clause ?? '', actions: [action] }}
    >
      {children}
    </FormButton>
  );
}
