import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { idColumn, textColumn, wordsColumn, INDEX_COLUMN } from '../../parts/columns';
import { DataTable } from '../../parts/data-table';
import { month } from '../../parts/format';
import { Loaded, Notes } from '../../parts/loaded';
import { useQuery } from '../../context/use-query';

/** Past reviews under an amendment. They are run again only when someone asks. */
export function AmendmentTrial(given: { family: string; amendment: string }): VNode {
  const [isOpen, setOpen] = useState(false);
  const trial = useQuery('try-amendment', isOpen && given);
  return (
    <details onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>What past reviews would have given</summary>
      {isOpen && (
        <Loaded asked={trial}>
          {({ rows, notes }) => (
            <div class="stack">
              <Notes notes={notes} />
              <DataTable
                label="Outcomes that would differ"
                rows={rows}
                pageRows={10}
                empty="No outcome would differ."
                columns={[
                  { title: 'Review', kind: 'tight', cell: (row) => month(row.period) },
                  INDEX_COLUMN,
                  idColumn('Security', 'code'),
                  wordsColumn('As decided', 'recorded'),
                  wordsColumn('As amended', 'amended'),
                  textColumn('Why', 'reason'),
                ]}
              />
            </div>
          )}
        </Loaded>
      )}
    </details>
  );
}
