import type { VNode } from 'preact';
import type { Change } from '../../client/client';
import {
  comparisonColumns,
  dateColumn,
  numberColumn,
  wordsColumn,
  INDEX_COLUMN,
  minor,
} from './columns';
import { Badge } from './badge';
import { type Column, DataTable } from './data-table';
import { count, percent, sentence, readable, whole } from './format';
import { groupBy } from './group-by';
import { Empty, Notes } from './loaded';
import { ROUTES } from './policy';
import { usePrinting } from './use-printing';

const ROWS_SHOWN = 8;

const DATE = dateColumn('Date', 'date');
const VARIANT = wordsColumn('Variant', 'variant');
const WEIGHTS: readonly Column<Change>[] = [
  { title: 'Security', value: ({ name, code }) => (name ? `${name} (${code})` : code) },
  numberColumn('Weight before', 'before', percent),
  numberColumn('Weight after', 'after', percent),
];
const levels = (before: string, after: string): Column<Change>[] => [
  INDEX_COLUMN,
  VARIANT,
  DATE,
  ...comparisonColumns([before, 'before'], [after, 'after']),
];

/** In the order of their weight for a decision. */
const PARTS: Readonly<Record<string, readonly [title: string, columns: Column<Change>[]]>> = {
  restated: ['Published levels restated', levels('Published', 'Restated')],
  stands: ['Published levels that stand', levels('Published', 'Corrected')],
  'in-question': ['Published levels put in question', levels('Published', 'Corrected')],
  member: [
    'Members joining and leaving',
    [
      INDEX_COLUMN,
      minor(DATE),
      { title: 'Change', cell: (row) => <Badge status={row.change} /> },
      ...WEIGHTS,
    ],
  ],
  published: ['Levels published', [INDEX_COLUMN, VARIANT, DATE, numberColumn('Level', 'after')]],
  turnover: ['Turnover', [INDEX_COLUMN, DATE, numberColumn('One way', 'after', percent)]],
  weight: ['Weights that change', [INDEX_COLUMN, minor(DATE), ...WEIGHTS]],
  level: ['Calculated levels that change', levels('Before', 'After')],
  event: ['Events to be recorded', [DATE, { title: 'Event', value: (row) => readable(row.note) }]],
};

/** What a command or a motion would change. */
export function Preview(props: { rows: readonly Change[]; notes?: readonly string[] }): VNode {
  const groups = groupBy(props.rows, ({ change }) =>
    change === 'joins' || change === 'leaves' ? 'member' : change,
  );
  const isPrinting = usePrinting();
  const parts = Object.entries(PARTS).filter(([name]) => groups.has(name));
  const rulings = groupBy(groups.get('in-question') ?? [], ({ note }) => note!);
  return (
    <div class="preview">
      {parts.length === 0 && <Empty>No member, weight or level would change.</Empty>}
      {[...rulings].map(([note, rows]) => {
        const [, route = '', why = ''] = /^(.*?): (.*)$/s.exec(note) ?? [];
        const indices = new Set(rows.map(({ index }) => index)).size;
        return (
          <p class="note warn">
            <strong>{ROUTES[route]}</strong> ({count(indices, 'index', 'indices')}).{' '}
            {sentence(readable(why))}.
          </p>
        );
      })}
      {parts.map(([name, [title, columns]], at) => (
        <details key={name} open={at === 0 || isPrinting}>
          <summary>
            {title} <span class="tally">{whole(groups.get(name)!.length)}</span>
          </summary>
          <DataTable
            label={title}
            rows={groups.get(name)!}
            columns={columns}
            pageRows={ROWS_SHOWN}
          />
        </details>
      ))}
      <Notes notes={props.notes?.map((note) => note.replace(/^\S+: for the/, 'For the'))} />
    </div>
  );
}
