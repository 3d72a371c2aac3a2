import type { View } from '../view';

/** Keeps the entries of one family, if one is asked for. Refuses an unknown one. */
export function ofFamily<
  Entry extends { readonly family: string } | { readonly families: readonly string[] },
>({ book }: View, family: string | undefined, entries: readonly Entry[]): Entry[] {
  if (family === undefined) return [...entries];
  const { id } = book.family(family);
  return entries.filter((entry) =>
    'family' in entry ? entry.family === id : entry.families.includes(id),
  );
}
