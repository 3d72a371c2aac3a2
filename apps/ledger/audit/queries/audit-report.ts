import { NO_DATE, END } from '../../../../domain/calendar/market-date';
import { INSIDERS } from '../../../../projections/access/require-role';
import { treeOf } from '../../store/proof/ledger-tree';
import { recordedEntries } from '../../../../projections/answers/audit-entries';
import { overdueEntries } from '../report/overdue';
import { reportPage } from '../report/report-page';
import { date, oneOf } from '../../core/fields';
import { optional } from '../../core/parameters';
import { defineQuery, ONLY_FAMILY } from '../../core/query';
import { is } from '../../../../projections/shape';
import { defineTable } from '../../../../projections/table';
import { count } from '../../../../domain/wording';
import { registerNames } from '../../../../domain/governance/register-names';
import { governanceContext } from '../../../../projections/governance';

const ENTRIES = defineTable('AuditEntry', {
  columns: {
    category: is.text('The part of the report'),
    date: is.date('The day on which it was done'),
    family: is.text('The families concerned, with spaces between').optional(),
    subject: is.text('The id of what it concerns').optional(),
    what: is.text('What was done'),
    who: is.text('By whom').optional(),
    why: is.text('The reason that was given').optional(),
    clause: is.text('The clause').optional(),
    decision: is.text('The decision').optional(),
    event: is.integer('Its event').optional(),
    recorded: is.moment('When that was recorded').optional(),
    recorder: is.text('Who recorded it').optional(),
  },
});

export const auditReport = defineQuery({
  summary:
    "A period's discretion, exceptions, conflicts, late entries, restatements, appeals, access, seats and overdue duties",
  path: '/audit-report',
  roles: INSIDERS,
  needsWholeRecord: true,
  parameters: {
    from: optional(date, "The period's first day"),
    to: optional(date, "The period's last day"),
    family: ONLY_FAMILY,
    as: optional(oneOf(['rows', 'html']), 'Rows, the default, or a page to print'),
  },
  table: ENTRIES,
  documents: ['text/html'],
  example: '--from 2019-07-01 --to 2020-06-30 --as html > report.html',

  async run({ from = NO_DATE, to = END, family, as }, asked) {
    const { book, now, today } = asked.view;
    const { head } = book;
    const only = family === undefined ? undefined : book.family(family).id;
    const root = treeOf(asked.ledger, head).root(head).toString('base64');
    const inPeriod = recordedEntries(book, now).filter(({ date }) => from <= date && date <= to);
    // A correction of the market's facts belongs to every family.
    const entries = [...inPeriod, ...overdueEntries(asked, from, to)]
      .filter((entry) => !only || (entry.family?.split(' ').includes(only) ?? true))
      .sort((a, b) => a.date.localeCompare(b.date) || (a.event ?? 0) - (b.event ?? 0));
    const names = registerNames(governanceContext(asked.view));
    const notes = [
      `Drawn at ${names.moment(now)} from the ledger's first ${count(head)} events, whose Merkle root is ${root}.`,
      'It lists what was recorded. It is not an audit opinion, and certifies no compliance.',
    ];
    if (as === 'html') {
      const last = to === END ? today : to;
      const title = `Audit report${only ? ` on ${names.family(only)}` : ''}, ${from && `${names.day(from)} `}to ${names.day(last)}`;
      const content = reportPage(title, notes, entries, names);
      return { mediaType: 'text/html; charset=utf-8', content, fileName: 'audit-report.html' };
    }
    return ENTRIES.of(entries, { notes });
  },
});
