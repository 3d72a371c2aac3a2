import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { dateColumn, numberColumn, statusColumn, textColumn } from '../../parts/columns';
import { DataTable } from '../../parts/data-table';
import { DownloadCsv } from '../../parts/download';
import { date, readable, significant, words, officialLevel } from '../../parts/format';
import { DecisionLink } from '../../parts/links';
import { Loaded } from '../../parts/loaded';
import { Card } from '../../parts/page';
import { usePage } from '../../context/page-context';
import { useQuery } from '../../context/use-query';
import { EventTable } from '../audit/event-table';
import { LevelLink } from './figures';
import type { IndexProps } from './index-page';
import { ALL_HISTORY } from './one-scale';

// The tabs of an index's page.

export function Levels({ index: { id }, variant, levels }: IndexProps): VNode {
  const { on } = usePage();
  const rows = useMemo(() => levels.toReversed(), [levels]);
  const differs = levels.some(({ level, published }) => published && published !== level);
  return (
    <Card
      title={`${words(variant)} levels`}
      actions={
        <DownloadCsv
          query="levels"
          given={{ id, variant, from: ALL_HISTORY, to: on }}
          fileName={`${id}-${variant}.csv`}
        />
      }
    >
      <DataTable
        label="Levels"
        rows={rows}
        empty="It has no levels."
        columns={[
          dateColumn('Date', 'date'),
          {
            title: 'Level',
            kind: 'number',
            value: (row) => row.published ?? row.level,
            cell: (row) =>
              row.status === 'imported' ? (
                officialLevel(row.level)
              ) : (
                <LevelLink
                  index={id}
                  variant={variant}
                  date={row.date}
                  value={row.published ?? row.level}
                />
              ),
          },
          differs && numberColumn('From the facts now known', 'level'),
          levels.some((row) => row.firstPublished) &&
            numberColumn('First published', 'firstPublished'),
          levels.some((row) => row.divisor) && numberColumn('Divisor', 'divisor', significant),
          statusColumn('Status', 'status'),
        ]}
      />
    </Card>
  );
}

export function Changes({ index }: IndexProps): VNode {
  const asked = useQuery('log', { index: index.id, kind: 'determination', to: usePage().on });
  return (
    <Card title="Changes" lead="What the rules and the committee have determined for this index.">
      <Loaded asked={asked}>
        {({ rows }) => <EventTable label="Changes" rows={rows.toReversed()} />}
      </Loaded>
    </Card>
  );
}

export function Rules({ index: { family } }: IndexProps): VNode {
  const { on, today } = usePage();
  const asked = useQuery('parameters', { family, on });
  return (
    <Card title="Rules" lead={`The parameters of ${family} in force on ${date(on ?? today)}.`}>
      <Loaded asked={asked}>
        {({ rows }) => (
          <DataTable
            label="Parameters"
            rows={rows}
            columns={[
              {
                title: 'Parameter',
                value: (row) => `${words(row.name)} ${row.meaning}`,
                cell: (row) => (
                  <>
                    {words(row.name)}
                    <p class="hint">{row.meaning}</p>
                  </>
                ),
              },
              { title: 'Value', kind: 'tight', cell: (row) => readable(row.value) },
              textColumn('Clause', 'clause'),
              dateColumn('Amended from', 'since'),
              { title: 'Decision', cell: (row) => <DecisionLink id={row.decision} /> },
            ]}
          />
        )}
      </Loaded>
    </Card>
  );
}
