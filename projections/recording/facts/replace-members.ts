import { NO_DATE, type MarketDate } from '../../../domain/calendar/market-date';
import { membershipChanged } from '../../../domain/family/determinations';
import { badCell, securityOf } from '../../../domain/market/facts/fact-kind';
import type { SecurityId } from '../../../domain/market/security';
import type { Book } from '../../book';
import type { Importing } from './record-rows';
import type { SourceRow } from './reported-rows';

/**
 * The additions and removals that make an index's members those of a full list, from the list's
 * date. One file may hold the lists of several indices and dates.
 */
export function changesToMembers(importing: Importing, rows: readonly SourceRow[]): SourceRow[] {
  const { book } = importing.transaction;
  const lists = new Map<string, SourceRow[]>();
  for (const row of rows) {
    const key = `${row.cells.date} ${row.cells.index}`;
    if (!lists.has(key)) lists.set(key, []);
    lists.get(key)!.push(row);
  }
  const previous = new Map<string, { date: MarketDate; members: ReadonlySet<SecurityId> }>();
  return [...lists.keys()].sort().flatMap((key) => {
    const list = lists.get(key)!;
    const first = list[0]!;
    const [date, index] = [first.cells.date!, first.cells.index!];
    // The kind's own reader names an unknown index.
    if (!book.findFamilyOf(index)) return first;
    const listed = securitiesIn(importing, list);
    const { before, recorded } = membersAround(book, index, date, previous.get(index));
    previous.set(index, { date, members: new Set(listed.keys()) });

    const joining = [...listed].filter(([each]) => !before.has(each) || !recorded.has(each));
    const leaving = [...new Set([...before, ...recorded])].filter((each) => !listed.has(each));
    return [
      ...joining.map(([, row]) => row),
      ...leaving.map((security) => ({
        ...first,
        cells: { date, index, code: book.securities.on(security, date).code, change: 'remove' },
      })),
    ];
  });
}

function securitiesIn(
  { transaction, faults }: Importing,
  list: readonly SourceRow[],
): Map<SecurityId, SourceRow> {
  const listed = new Map<SecurityId, SourceRow>();
  for (const row of list) {
    faults.attempt(row, () => {
      const { change = 'add' } = row.cells;
      if (change !== 'add')
        throw badCell(`A full list has members only, and no "${change}".`, 'Leave out --replace.');
      listed.set(securityOf(transaction.book, row.cells).security, row);
    });
  }
  return listed;
}

/** The members before a date's changes, and after those that are already recorded for it. */
function membersAround(
  book: Book,
  index: string,
  date: MarketDate,
  earlier: { date: MarketDate; members: ReadonlySet<SecurityId> } | undefined,
): Record<'before' | 'recorded', Set<SecurityId>> {
  const changes = book
    .familyOf(index)
    .table(membershipChanged)
    .between(earlier?.date ?? NO_DATE, date);
  const [before, recorded] = [new Set(earlier?.members), new Set(earlier?.members)];
  for (const { date: day, data } of changes.filter((each) => each.data.index === index)) {
    for (const members of day < date ? [before, recorded] : [recorded])
      members[data.change === 'add' ? 'add' : 'delete'](data.security);
  }
  const listed = (members: Set<SecurityId>): Set<SecurityId> =>
    new Set([...members].filter((each) => book.securities.isListed(each, date)));
  return { before: listed(before), recorded: listed(recorded) };
}
