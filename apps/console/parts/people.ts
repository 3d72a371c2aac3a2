const keyOf = (name: string): string =>
  name
    .normalize('NFKC')
    .replace(/[\s\p{Cf}]/gu, '')
    .toLowerCase();

/** As the ledger has it: names that differ only in case or spacing are one person's. */
export const samePerson = (a: string, b: string): boolean => keyOf(a) === keyOf(b);
