const keyOf = (name: string): string =>
  name
    .normalize('NFKC')
    .replace(/[\s\p{Cf}]/gu, '')
    .toLowerCase();

/** Names that differ only in case or spacing are one person's. */
export const samePerson = (a: string, b: string): boolean => a === b || keyOf(a) === keyOf(b);

export const isAmong = (names: readonly string[], name: string): boolean =>
  names.some((each) => samePerson(each, name));
