import type { DecimalText } from '../decimal';
import { eventType } from '../event';
import {
  badCell,
  type Entry,
  type FactKind,
  positive,
  securityOf,
} from '../market/facts/fact-kind';
import type { Cells } from '../market/column';
import { shares as sharesOnIssue } from '../market/facts/shares';
import type { Named } from '../market/security';
import type { FamilyRecord } from './family-record';

export interface StatedShares extends Named {
  readonly index: string;
  /** After any float or capping factor. It need not be whole. */
  readonly shares: DecimalText;
}

export const indexSharesReported = eventType('index-shares-reported').of<StatedShares>({
  kind: 'fact',
  meaning: 'The shares of a security that one index holds, whatever the others count.',
  key: ({ index, security }) => `${index} ${security}`,
  describe: ({ index, code, shares }) => `${index} holds ${shares} index shares of ${code}`,
});

/** Shares on issue; or, in a row that names an index, the shares that this index alone holds. */
export const shares: FactKind<FamilyRecord> = {
  ...sharesOnIssue,
  columns: [
    ...sharesOnIssue.columns,
    { name: 'index', type: 'word', optional: true, aliases: ['index id'] },
  ],
  reader(record, rows) {
    const onIssue = sharesOnIssue.reader(record, rows);
    // Data frames are saved with their row numbers under this heading.
    const isRowNumber = (index: string): boolean =>
      /^\d+$/.test(index) && !record.findFamilyOf(index);
    return (cells) =>
      cells.index === undefined || isRowNumber(cells.index)
        ? onIssue(cells)
        : stated(record, cells);
  },
};

function stated(record: FamilyRecord, cells: Cells): Entry<StatedShares> {
  const [index, date] = [cells.index!, cells.date!];
  const family = record.findFamilyOf(index);
  if (!family)
    throw badCell(`There is no index ${index}.`, 'Define it first. Shares on issue name no index.');
  if (family.plan.method !== 'divisor' || family.index(index).weighting === 'price')
    throw badCell(`The index ${index} is not weighted by shares, so it takes none.`);
  if (family.plan.holdings === 'determined' && date > family.baseDate) {
    throw badCell(
      `The index ${index} takes only its opening shares from a file, dated ${family.baseDate}.`,
      'A later change needs a rule or a decision.',
    );
  }
  const data = { ...securityOf(record, cells), index, shares: positive(cells, 'shares') };
  return { type: indexSharesReported, date, family: family.id, data };
}
