import { useQuery } from '../context/use-query';
import { familyNames } from './family-names';

/** Names the families in a cell, which has spaces between their ids. */
export function useFamilyNames(): (ids: string) => string {
  const names = familyNames(useQuery('indices').answer?.rows ?? []);
  return (ids) =>
    ids
      .split(' ')
      .map((id) => names.get(id) ?? id)
      .join(', ');
}
