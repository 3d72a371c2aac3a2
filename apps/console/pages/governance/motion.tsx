import type { ComponentChildren, VNode } from 'preact';
import type { Action, Decision, Departure, Division } from '../../../client/client';
import type { Maybe } from '../../api/answers';
import { FormButton } from '../../forms/form-button';
import { ACTIONS } from '../../forms/specs/actions';
import { proposeItem } from '../../forms/specs/motions';
import { Download } from '../../parts/download';
import { date, month, words } from '../../parts/format';
import { Link, SecurityLink } from '../../parts/links';
import { path } from '../../context/address';
import { useQuery } from '../../context/use-query';

function Company({ code }: { code: string }): VNode {
  const company = useQuery('securities').answer?.rows.findLast((each) => each.code === code);
  return (
    <>
      {company?.name} <SecurityLink code={code} />
    </>
  );
}

function termOf(name: string, value: unknown, family: string): ComponentChildren {
  if (name === 'code') return <Company code={value as string} />;
  if (name === 'period')
    return <Link to={path`/reviews/${family}/${value as string}`}>{month(value as string)}</Link>;
  if (name === 'departures') {
    return (value as Departure[])
      .map((each) => `${each.outcome} ${each.code} (${each.index ?? each.value}): ${each.reason}`)
      .join('; ');
  }
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  if (Array.isArray(value)) return value.join(', ');
  if (typeof value !== 'object') return date(String(value));
  return Object.entries(value!)
    .map((pair) => pair.join(' = '))
    .join(', ');
}

/** A motion's actions, in the words of the form that proposes them. */
export function Actions({ actions, family }: Pick<Decision, 'actions' | 'family'>): VNode {
  return (
    <ul class="motion">
      {actions.map(({ action, ...terms }) => {
        const [label = words(action), ...fields] = ACTIONS[action] ?? [];
        return (
          <li>
            <strong>{label}</strong>
            {Object.entries(terms)
              .filter(([, value]) => !Array.isArray(value) || value.length > 0)
              .map(([name, value]) => (
                <span>
                  {fields.find((each) => each.name === name)?.label ?? words(name)}:{' '}
                  {termOf(name, value, family)}
                </span>
              ))}
          </li>
        );
      })}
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
