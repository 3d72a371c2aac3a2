import type { Maybe } from '../../api/answers';
import { useQuery } from '../../context/use-query';

export interface BodyNames {
  readonly count: number;
  has(id: string): boolean;
  /** Its id, until the names have come. */
  nameOf(id: Maybe): string;
}

export function useBodyNames(): BodyNames {
  const rows = useQuery('bodies').answer?.rows ?? [];
  const names = new Map(rows.map(({ id, name }) => [id, name]));
  return {
    count: names.size,
    has: (id) => names.has(id),
    nameOf: (id) => names.get(id ?? '') ?? id ?? '',
  };
}
