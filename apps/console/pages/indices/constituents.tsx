import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Constituent } from '../../../client/client';
import { Segments } from '../../parts/choosers';
import { numberColumn, textColumn } from '../../parts/columns';
import { DataTable } from '../../parts/data-table';
import { DownloadCsv } from '../../parts/download';
import { amount, count, date, percent, price, whole } from '../../parts/format';
import { groupBy } from '../../parts/group-by';
import { SecurityLink } from '../../parts/links';
import { Loaded, Notes } from '../../parts/loaded';
import { Card } from '../../parts/page';
import { usePage } from '../../context/page-context';
import { useQuery } from '../../context/use-query';
import type { IndexProps } from './index-page';

export function Constituents({ index: { id } }: IndexProps): VNode {
  const { on, given } = usePage();
  const at = given.at === 'open' ? 'open' : 'close';
  const asking = { id, on, 'next-open': at === 'open' };
  const asked = useQuery('constituents', asking);
  const day = asked.answer?.details.date;
  const members = useMemo(
    () => asked.answer?.rows.toSorted((a, b) => Number(b.weight) - Number(a.weight)) ?? [],
    [asked.answer],
  );
  return (
    <Card
      title="Constituents"
      lead={day && `${count(members.length, 'member')} at the ${at} of ${date(day)}`}
      actions={
        <>
          <Segments
            name="at"
            label="Moment"
            value={at}
            options={[
              ['close', 'At the close'],
              ['open', 'Next open'],
            ]}
          />
          <DownloadCsv query="constituents" given={asking} fileName={`${id}-constituents.csv`} />
        </>
      }
    >
      <Loaded asked={asked}>
        {({ notes }) => (
          <>
            <Notes notes={notes} />
            <Sectors members={members} />
            <DataTable
              label="Constituents"
              rows={members}
              empty="It has no members."
              columns={[
                {
                  title: 'Code',
                  value: (row) => row.code,
                  cell: (row) => <SecurityLink code={row.code} index={id} held={day} />,
                },
                textColumn('Name', 'name'),
                textColumn('Sector', 'sectorName'),
                numberColumn('Shares', 'shares', whole),
                numberColumn('IWF', 'iwf', amount),
                numberColumn('Close', 'close', price),
                numberColumn('Weight', 'weight', percent),
              ]}
            />
          </>
        )}
      </Loaded>
    </Card>
  );
}

function Sectors({ members }: { members: readonly Constituent[] }): VNode | null {
  if (!members.some(({ sectorName }) => sectorName)) return null;
  const sectors = [...groupBy(members, ({ sectorName }) => sectorName ?? 'Not classified')]
    .map(([name, own]) => ({ name, weight: own.reduce((sum, row) => sum + Number(row.weight), 0) }))
    .sort((a, b) => b.weight - a.weight);
  return (
    <ul class="bars" aria-label="Weight by sector">
      {sectors.map(({ name, weight }) => (
        <li>
          <span>{name}</span>
          <i style={{ width: `${(100 * weight) / sectors[0]!.weight}%` }} />
          <b>{percent(weight)}</b>
        </li>
      ))}
    </ul>
  );
}
