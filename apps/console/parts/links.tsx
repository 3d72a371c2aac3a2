import type { ComponentChildren, VNode } from 'preact';
import type { Citation, Maybe } from '../api/answers';
import type { Given } from '../api/client';
import { path } from '../context/address';
import { usePage } from '../context/page-context';
import { useQuery } from '../context/use-query';
import { count, readable } from './format';
import { IndexName } from './index-names';

const EVENTS_LINKED = 4;

interface Props {
  readonly to: string;
  readonly given?: Given;
  readonly class?: string;
  readonly children: ComponentChildren;
}

export function Link({ to, given, ...rest }: Props): VNode {
  return <a href={usePage().href(to, given)} {...rest} />;
}

export const IndexLink = ({ id }: { id: Maybe }): VNode | null =>
  id ? (
    <Link to={path`/indices/${id}`}>
      <IndexName id={id} />
    </Link>
  ) : null;

/** By its title, for a reader who may know it. */
export function DecisionLink({ id }: { id: Maybe }): VNode | null {
  const title = useQuery('decision', id ? { id } : false, id ?? '').answer?.details.title;
  return id ? <Link to={path`/decisions/${id}`}>{title ?? id}</Link> : null;
}

export const EventLink = ({ position }: { position: number | string }): VNode => (
  <Link class="id" to={path`/events/${position}`}>
    Event {position}
  </Link>
);

export function SecurityLink(props: { code: Maybe; index?: Maybe; held?: Maybe }): VNode | null {
  const { code, index, held } = props;
  return code ? (
    <Link class="id" to={path`/securities/${code}`} given={{ index, held }}>
      {code}
    </Link>
  ) : null;
}

/** A figure's explanation, with links to what it rests on. */
export function Cited({ description, events, clause, decision }: Citation): VNode {
  const positions = events?.split(' ') ?? [];
  const more = positions.length - EVENTS_LINKED;
  return (
    <>
      {readable(description)}{' '}
      <span class="cited">
        {positions.slice(0, EVENTS_LINKED).map((position) => (
          <EventLink position={position} />
        ))}
        {more > 0 && <span>and {count(more, 'more', 'more')}</span>}
        {decision?.split('; ').map((id) => (
          <Link to={path`/decisions/${id}`}>Decision {id}</Link>
        ))}
        {clause && <span>Clause: {clause}</span>}
      </span>
    </>
  );
}
