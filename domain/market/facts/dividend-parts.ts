import type { Cells } from '../column';

/** What tells one of a day's dividends from another. */
export interface Part {
  readonly part?: string | undefined;
  readonly amount: string;
  readonly franking: string;
}

const isSame = (a: Part, b: Part): boolean => a.amount === b.amount && a.franking === b.franking;

/**
 * The part that a row is recorded under, given the import's rows for its security and day and those on
 * record. No dividend may count twice because one file labels it and another does not.
 */
export function partOf(
  row: Cells,
  rows: readonly Cells[],
  standing: readonly Part[],
): Part['part'] {
  // A vendor's type says `Final` or `Interim` of every dividend. It is a part only beside another.
  const typesTell =
    new Set(rows.map(({ part, type }) => part ?? type)).size > 1 ||
    standing.some(({ part }) => part);
  const read = ({ part, type, amount, franking = '0' }: Cells): Part => ({
    part: part ?? (typesTell ? type : undefined),
    amount: amount!,
    franking,
  });
  const [own, given] = [read(row), rows.map(read)];
  const unlabelled = standing.find(({ part }) => !part);
  const isGiven = ({ part }: Part): boolean => given.some((each) => each.part === part);
  if (!own.part) {
    const twin = standing.find((each) => !isGiven(each) && isSame(each, own));
    return unlabelled ? undefined : twin?.part;
  }
  if (!unlabelled || isGiven(unlabelled)) return own.part;

  // The dividend on record is one of these rows, or their sum, which they then contradict.
  const fresh = given.filter(({ part }) => !standing.some((each) => each.part === part));
  const isWhole = new Set(given.map(({ part }) => part)).size > 1;
  if (!isWhole && row.part) return own.part;
  const recorded = fresh.find((each) => isSame(each, unlabelled)) ?? fresh[0];
  return recorded?.part === own.part ? undefined : own.part;
}
