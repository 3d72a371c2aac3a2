import type { VNode } from 'preact';
import type { Index } from '../../../client/client';
import { FormButton } from '../../forms/form-button';
import { defineIndex } from '../../forms/specs/administration';
import { publish } from '../../forms/specs/operations';
import { dateColumn, idColumn, minor } from '../../parts/columns';
import { type Column, DataTable } from '../../parts/data-table';
import { DownloadCsv } from '../../parts/download';
import { count, date, growth } from '../../parts/format';
import { groupBy } from '../../parts/group-by';
import { Link } from '../../parts/links';
import { Empty, Loaded } from '../../parts/loaded';
import { Card, Page } from '../../parts/page';
import { path } from '../../context/address';
import { usePage } from '../../context/page-context';
import { useQuery } from '../../context/use-query';
import { LevelLink, Move } from './figures';
import { Badge } from '../../parts/badge';

const COLUMNS: readonly Column<Index>[] = [
  {
    title: 'Index',
    value: (row) => row.name,
    cell: (row) => (
      <>
        <Link to={path`/indices/${row.id}`}>{row.name}</Link>
        {row.status !== 'live' && (
          <>
            {' '}
            <Badge status={row.status} />
          </>
        )}
      </>
    ),
  },
  minor(idColumn('Id', 'id')),
  minor(dateColumn('Published for', 'date')),
  {
    title: 'Level',
    kind: 'number',
    value: (row) => row.level,
    cell: (row) => row.date && <LevelLink index={row.id} date={row.date} value={row.level} />,
  },
  {
    title: 'Day',
    kind: 'number',
    value: (row) => growth(row.previous, row.level),
    cell: (row) => <Move from={row.previous} to={row.level} />,
  },
];

export function IndicesPage(): VNode {
  const { on } = usePage();
  const indices = useQuery('indices', { on });
  return (
    <Page
      title="Indices"
      lead="Each index with its latest official level."
      actions={
        <>
          <DownloadCsv query="indices" given={{ on }} />
          <FormButton form={defineIndex} start={{ rulebook: 'custom' }} />
          <FormButton form={publish} look="primary" />
        </>
      }
    >
      <Loaded asked={indices}>
        {({ rows }) =>
          rows.length === 0 ? (
            <Empty>No index is defined. An admin defines the first.</Empty>
          ) : (
            [...groupBy(rows, familyOf)].map(([family, own]) => (
              <Card key={family} title={family} lead={summaryOf(own)}>
                <DataTable label={family} rows={own} columns={COLUMNS} pageRows={10} />
              </Card>
            ))
          )
        }
      </Loaded>
    </Page>
  );
}

/** Each custom index is a family of its own, and they read better together. */
const familyOf = ({ rulebook, family, familyName }: Index): string =>
  rulebook === 'custom'
    ? 'Custom indices'
    : familyName === family
      ? `Family ${family}`
      : `${familyName} (${family})`;

function summaryOf(indices: readonly Index[]): string {
  const { rulebook, base } = indices[0]!;
  const size = count(indices.length, 'index', 'indices');
  return rulebook === 'custom'
    ? size
    : `${size} under the ${rulebook} rulebook, from ${date(base)}`;
}
