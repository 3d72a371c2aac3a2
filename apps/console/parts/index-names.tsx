import { type ComponentChildren, createContext, type VNode } from 'preact';
import { useContext, useRef } from 'preact/hooks';
import type { Index } from '../../client/client';
import type { Maybe } from '../api/answers';
import { useQuery } from '../context/use-query';

const Indices = createContext<readonly Index[]>([]);

/** The names outlast a page, so that no page shows ids while they are asked for again. */
export function WithIndexNames({ children }: { children: ComponentChildren }): VNode {
  const known = useRef<readonly Index[]>([]);
  known.current = useQuery('indices').answer?.rows ?? known.current;
  return <Indices.Provider value={known.current}>{children}</Indices.Provider>;
}

/** Names the families in a cell, which has spaces between their ids. */
export function useFamilyNames(): (ids: Maybe) => string {
  const indices = useContext(Indices);
  return (ids) =>
    (ids ?? '')
      .split(' ')
      .map((id) => indices.find(({ family }) => family === id)?.familyName ?? id)
      .join(', ');
}

/** What concerns a whole family has the family's id for an index. */
export function useIndexNames(): (id: Maybe) => string {
  const indices = useContext(Indices);
  const familyName = useFamilyNames();
  return (id) => indices.find((each) => each.id === id)?.name ?? familyName(id);
}

export const FamilyName = ({ id }: { id: Maybe }): VNode => <>{useFamilyNames()(id)}</>;
export const IndexName = ({ id }: { id: Maybe }): VNode => <>{useIndexNames()(id)}</>;
