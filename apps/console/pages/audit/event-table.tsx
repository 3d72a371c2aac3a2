import type { VNode } from 'preact';
import type { LoggedEvent, RelatedEvent } from '../../../client/client';
import { Badge } from '../../parts/badge';
import { dateColumn, idColumn } from '../../parts/columns';
import { DataTable } from '../../parts/data-table';
import { moment, readable } from '../../parts/format';
import { EventLink } from '../../parts/links';

interface Props {
  readonly label: string;
  readonly rows: readonly (LoggedEvent | RelatedEvent)[];
  readonly empty?: string;
  readonly fixed?: boolean;
  readonly pageRows?: number;
}

export function EventTable(props: Props): VNode {
  return (
    <DataTable
      {...props}
      columns={[
        {
          title: 'Record',
          value: (row) => row.position,
          cell: (row) => <EventLink position={row.position} />,
        },
        dateColumn('Market date', 'date'),
        idColumn('Family', 'family'),
        {
          title: 'What happened',
          value: (row) => row.description,
          cell: ({ description, correction }) => (
            <>
              {readable(description)}
              {correction && (
                <p class="hint">
                  <Badge status="correction" /> {correction}
                </p>
              )}
            </>
          ),
        },
        {
          title: 'Recorded',
          kind: 'tight',
          value: (row) => row.recorded,
          cell: ({ recorded, actor }) => (
            <>
              {moment(recorded)}
              <p class="hint name">{actor}</p>
            </>
          ),
        },
      ]}
    />
  );
}
