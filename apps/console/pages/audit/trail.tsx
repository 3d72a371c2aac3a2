import type { VNode } from 'preact';
import { named } from '../../forms/specs/pickers';
import type { Option } from '../../parts/choosers';
import { DownloadCsv } from '../../parts/download';
import { type Filter, Filters } from '../../parts/filters';
import { Link } from '../../parts/links';
import { Loaded } from '../../parts/loaded';
import { Card, Page } from '../../parts/page';
import { usePage } from '../../context/page-context';
import { useQuery } from '../../context/use-query';
import { EventTable } from './event-table';

const PAGE_EVENTS = 50;
const ALL: Option = ['', 'All'];

export function TrailPage(): VNode {
  const { client, given, on } = usePage();
  const families = new Set(useQuery('indices').answer?.rows.map(({ family }) => family));
  const fields: Filter[] = [
    { name: 'search', label: 'Words' },
    { name: 'code', label: 'Security code' },
    { name: 'actor', label: 'Recorded by' },
    {
      name: 'kind',
      label: 'Kind',
      options: [ALL, ...named(...client.words('get-log', 'kind'))],
    },
    {
      name: 'family',
      label: 'Family',
      options: [ALL, ...[...families].map((id): Option => [id, id])],
    },
    {
      name: 'corrections',
      label: 'Show',
      options: [
        ['', 'Everything'],
        ['true', 'Corrections only'],
      ],
    },
    { name: 'from', label: 'From', type: 'date' },
    { name: 'to', label: 'To', type: 'date' },
  ];
  const chosen = Object.fromEntries(fields.map(({ name }) => [name, given[name]]));
  const filters = { ...chosen, after: given.after, before: given.before, to: given.to ?? on };
  // One more than a page says whether there is an older one.
  const events = useQuery('log', { ...filters, last: PAGE_EVENTS + 1 });

  return (
    <Page
      title="Audit trail"
      lead="Every event in plain words, newest first. Nothing is ever erased."
    >
      <Filters fields={fields} submit="Search" resets={['before', 'after']} />
      <Card title="Events" actions={<DownloadCsv query="log" given={filters} />}>
        <Loaded asked={events}>
          {({ rows }) => {
            const page = rows.slice(-PAGE_EVENTS).reverse();
            const older = { ...chosen, after: given.after, before: page.at(-1)?.position };
            return (
              <>
                <EventTable label="Events" rows={page} empty="No event matches." fixed />
                <div class="pager">
                  {given.before && (
                    <Link class="button" to="/events" given={chosen}>
                      Newest
                    </Link>
                  )}
                  {rows.length > PAGE_EVENTS && (
                    <Link class="button" to="/events" given={older}>
                      Older
                    </Link>
                  )}
                </div>
              </>
            );
          }}
        </Loaded>
      </Card>
    </Page>
  );
}
