import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { YearResult } from '../../client/client';
import type { Maybe } from '../api/answers';
import { Chart } from '../parts/chart';
import { Chooser, type Option } from '../parts/choosers';
import { dateColumn, idColumn, numberColumn, textColumn, wordsColumn } from '../parts/columns';
import { DataTable } from '../parts/data-table';
import { DownloadCsv } from '../parts/download';
import { date, price, readable, signed } from '../parts/format';
import { EventLink, Link } from '../parts/links';
import { Empty, Loaded, Notes } from '../parts/loaded';
import { Card, Page } from '../parts/page';
import { COLOURS } from '../parts/plot';
import { usePage } from '../context/page-context';
import { useQuery } from '../context/use-query';

const inPercent = (figure: Maybe<string | number>): string => (figure ? `${signed(figure)}%` : '');

export function ResearchPage(): VNode {
  const { given } = usePage();
  const indices = useQuery('indices');
  const families = new Set(
    indices.answer?.rows.filter(({ rulebook }) => rulebook === 'research').map((row) => row.family),
  );
  const family = families.has(given.family ?? '') ? given.family : [...families][0];
  const options = [...families].map((id): Option => [id, id]);
  return (
    <Page
      title="Research"
      lead="Each analyst's recommendations as a portfolio, against both benchmarks."
      actions={
        families.size > 1 && (
          <Chooser name="family" label="Family" value={family!} options={options} />
        )
      }
    >
      <Loaded asked={indices}>
        {() => (family ? <Report family={family} /> : <Empty>No research index is defined.</Empty>)}
      </Loaded>
    </Page>
  );
}

function Report({ family }: { family: string }): VNode {
  const { given, on } = usePage();
  const report = useQuery('research-report', { family });
  return (
    <Loaded asked={report}>
      {({ rows, notes }) => {
        const begun = rows.filter(({ from }) => !on || from <= on);
        const years = [...new Set(begun.map(({ year }) => year))].sort().reverse();
        const year = years.find((each) => String(each) === given.year) ?? years[0];
        const results = begun.filter((row) => row.year === year);
        const shown =
          results.find(({ index }) => index === (given.portfolio ?? family)) ?? results[0];
        if (!shown) return <Empty>No portfolio has a return yet.</Empty>;
        return (
          <>
            <Returns result={shown} years={years} />
            <Card
              title="Analysts"
              lead={`Returns for the financial year, to ${date(shown.to)}.`}
              actions={<DownloadCsv query="research-report" given={{ family, year }} />}
            >
              <DataTable
                label="Analysts"
                rows={results}
                classOf={(row) => row === shown && 'chosen'}
                columns={[
                  {
                    title: 'Portfolio',
                    value: (row) => row.name,
                    cell: (row) => (
                      <Link to="/research" given={{ ...given, portfolio: row.index }}>
                        {row.name}
                      </Link>
                    ),
                  },
                  dateColumn('From', 'from'),
                  numberColumn('Return', 'return', inPercent),
                  numberColumn('All Ordinaries', 'all-ordinaries', inPercent),
                  numberColumn('Over All', 'over-all-ordinaries', signed),
                  numberColumn('Small Ordinaries', 'small-ordinaries', inPercent),
                  numberColumn('Over Small', 'over-small-ordinaries', signed),
                ]}
              />
              <Notes notes={notes} />
            </Card>
            <Trades family={family} result={shown} />
          </>
        );
      }}
    </Loaded>
  );
}

function Returns({ result, years }: { result: YearResult; years: readonly number[] }): VNode {
  const { on } = usePage();
  const { index, name, year } = result;
  const asked = useQuery('research-chart', { id: index, year });
  const drawing = useMemo(() => {
    const rows = asked.answer?.rows.filter((row) => !on || row.date <= on) ?? [];
    const labels = {
      return: name,
      'all-ordinaries': 'All Ordinaries',
      'small-ordinaries': 'Small Ordinaries',
    };
    const lines = Object.entries(labels).map(([key, label], at) => ({
      label,
      colour: COLOURS[at]!,
      dashed: at > 0,
      values: rows.map((row) => row[key as keyof typeof labels]),
    }));
    return { dates: rows.map((row) => row.date), lines, marks: [] };
  }, [asked.answer, on]);
  const options = years.map((each): Option => [`${each}`, `${each - 1}–${`${each}`.slice(2)}`]);
  return (
    <Card
      title={name}
      lead="Return so far in the financial year, in percent."
      actions={<Chooser name="year" label="Financial year" value={`${year}`} options={options} />}
    >
      <Loaded asked={asked}>
        {() =>
          drawing.dates.length > 0 && (
            <Chart label={`Chart of ${name}`} drawing={drawing} format={inPercent} />
          )
        }
      </Loaded>
    </Card>
  );
}

function Trades({ family, result }: { family: string; result: YearResult }): VNode {
  const { on } = usePage();
  const { index, from, to } = result;
  const given = { family, analyst: index !== family && index, from, to: on && on < to ? on : to };
  const asked = useQuery('research-transactions', given);
  return (
    <Card
      title="Transactions"
      actions={<DownloadCsv query="research-transactions" given={given} />}
    >
      <Loaded asked={asked}>
        {({ rows }) => (
          <DataTable
            label="Transactions"
            rows={rows.toReversed()}
            pageRows={10}
            empty="Nothing was traded."
            columns={[
              dateColumn('Date', 'date'),
              textColumn('Portfolio', 'portfolio'),
              idColumn('Code', 'code'),
              wordsColumn('Action', 'action'),
              numberColumn('Price', 'price', price),
              numberColumn('Value', 'value'),
              {
                title: 'Why',
                value: (row) => row.reason,
                cell: ({ reason, event }) => (
                  <>
                    {readable(reason)}{' '}
                    <span class="cited">{event && <EventLink position={event} />}</span>
                  </>
                ),
              },
            ]}
          />
        )}
      </Loaded>
    </Card>
  );
}
