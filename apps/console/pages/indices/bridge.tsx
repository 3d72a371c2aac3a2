import type { VNode } from 'preact';
import { numberColumn, wordsColumn } from '../../parts/columns';
import { DataTable } from '../../parts/data-table';
import { fineLevel, level, moment, points } from '../../parts/format';
import { Cited } from '../../parts/links';
import type { DifferenceStep } from '../../../client/client';

const OFFICIAL = ['published', 'restated'];

/** From one figure for a level to another, correction by correction. */
export function Bridge({ rows }: { rows: readonly DifferenceStep[] }): VNode {
  return (
    <DataTable
      label="From one level to the other"
      rows={rows}
      fixed
      classOf={(step) => Boolean(step.value) && 'total'}
      columns={[
        wordsColumn('Step', 'item'),
        numberColumn('Points', 'points', points),
        {
          title: 'Level',
          kind: 'number',
          cell: ({ item, value }) => (OFFICIAL.includes(item) ? level : fineLevel)(value),
        },
        {
          title: 'Why',
          cell: (step) => (
            <>
              <Cited {...step} />
              {step.recorded && (
                <p class="hint">
                  Recorded {moment(step.recorded)} by {step.actor}
                </p>
              )}
            </>
          ),
        },
      ]}
    />
  );
}
