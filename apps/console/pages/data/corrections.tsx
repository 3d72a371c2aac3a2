import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Difference, Restatement } from '../../../client/client';
import { FormButton } from '../../forms/form-button';
import { correctPrice } from '../../forms/specs/findings';
import { recalculate } from '../../forms/specs/operations';
import {
  comparisonColumns,
  dateColumn,
  idColumn,
  momentColumn,
  numberColumn,
  textColumn,
  wordsColumn,
  INDEX_COLUMN,
} from '../../parts/columns';
import { DataTable } from '../../parts/data-table';
import { DownloadCsv } from '../../parts/download';
import { date, moment, sentence, whole, readable } from '../../parts/format';
import { groupBy } from '../../parts/group-by';
import { Cited, IndexLink, Link } from '../../parts/links';
import { Empty, Loaded, Notes } from '../../parts/loaded';
import { Card, Facts, Page } from '../../parts/page';
import { ROUTES } from '../../parts/policy';
import { path } from '../../context/address';
import { usePage } from '../../context/page-context';
import { useQuery } from '../../context/use-query';
import { PutToMeeting } from '../governance/motion';
import { useFamilyNames } from '../../parts/index-names';

export function CorrectionsPage(): VNode {
  const { mayRecord, on } = usePage();
  const differences = useQuery('differences');
  const restatements = useQuery('restatements');
  return (
    <Page
      title="Corrections"
      lead="Published levels that corrected facts have changed, and what was done about them."
      actions={
        <>
          <FormButton form={correctPrice} start={{ reason: 'price' }} />
          {mayRecord('import') && (
            <Link class="button" to="/import" given={{ correct: 'yes' }}>
              Import a correction
            </Link>
          )}
          {Boolean(differences.answer?.rows.length) && (
            <FormButton form={recalculate} look="primary" />
          )}
        </>
      }
    >
      <Loaded asked={differences}>
        {({ rows }) =>
          rows.length === 0 ? (
            <Empty>Every published level agrees with the facts, or has been settled.</Empty>
          ) : (
            [...groupBy(rows, ({ family, route }) => `${family} ${route}`)].map(([key, own]) => (
              <Unsettled key={key} rows={own} />
            ))
          )
        }
      </Loaded>
      <Card title="Restatements" actions={<DownloadCsv query="restatements" />}>
        <Loaded asked={restatements}>
          {({ rows }) => <Restatements rows={rows.filter((row) => !on || row.date <= on)} />}
        </Loaded>
      </Card>
      <Hindsight />
    </Page>
  );
}

function Unsettled({ rows }: { rows: readonly Difference[] }): VNode {
  const { family, route, clause, windowEnds } = rows[0]!;
  const name = useFamilyNames()(family);
  const indices = [...new Set(rows.map(({ index }) => index))];
  const reasons = new Set(rows.map(({ why }) => `${sentence(readable(why))}.`));
  const put = (action: string, title: string, label: string): VNode => (
    <PutToMeeting family={family} title={title} clause={clause} action={{ action, indices }}>
      {label}
    </PutToMeeting>
  );
  return (
    <Card
      title={`${name}: ${ROUTES[route]!.toLowerCase()}`}
      lead="Nothing more is published for these indices until this is settled."
      actions={
        route === 'committee' && (
          <>
            {put('restate', `Restate the levels of ${name}`, 'Propose to restate')}
            {put('decline-restatement', `The levels of ${name} stand`, 'Propose that they stand')}
          </>
        )
      }
    >
      <Facts
        of={{
          Why: [...reasons].slice(0, 3).join('\n'),
          Clause: clause,
          'Window ends': moment(windowEnds),
        }}
      />
      <DataTable
        label={`Levels of ${name} in question`}
        rows={rows}
        pageRows={10}
        columns={[
          INDEX_COLUMN,
          wordsColumn('Variant', 'variant'),
          dateColumn('Date', 'date'),
          ...comparisonColumns(['Published', 'published'], ['Corrected', 'corrected']),
        ]}
      />
    </Card>
  );
}

function Restatements({ rows }: { rows: readonly Restatement[] }): VNode {
  const summaries = [...groupBy(rows, ({ position }) => position).values()].map((own) => {
    const dates = own.map((row) => row.date).sort();
    return { ...own[0]!, date: dates[0]!, through: dates.at(-1)!, levels: own.length };
  });
  return (
    <DataTable
      label="Restatements"
      rows={summaries.reverse()}
      pageRows={10}
      empty="No level has been restated."
      columns={[
        momentColumn('Restated', 'recorded'),
        { title: 'Index', value: (row) => row.index, cell: (row) => <IndexLink id={row.index} /> },
        {
          title: 'Days',
          kind: 'tight',
          value: (row) => row.date,
          cell: (row) => (
            <Link to={path`/restatements/${row.position}`}>
              {date(row.date)}
              {row.through !== row.date && ` to ${date(row.through)}`}
            </Link>
          ),
        },
        numberColumn('Levels', 'levels', whole),
        textColumn('Error', 'note'),
      ]}
    />
  );
}

/** The rules are run again only when someone asks. */
function Hindsight(): VNode {
  const [isAsked, setAsked] = useState(false);
  const { on } = usePage();
  const asked = useQuery('hindsight', isAsked && { to: on });
  return (
    <Card
      title="Hindsight"
      lead="A correction never rewrites a determination. These would have gone otherwise on the corrected facts."
      actions={!isAsked && <button onClick={() => setAsked(true)}>Look for them</button>}
    >
      {isAsked && (
        <Loaded asked={asked}>
          {({ rows, notes }) => (
            <>
              <Notes notes={notes} />
              {rows.length > 0 && (
                <DataTable
                  label="Hindsight"
                  rows={rows}
                  pageRows={10}
                  columns={[
                    dateColumn('Date', 'date'),
                    INDEX_COLUMN,
                    idColumn('Security', 'code'),
                    textColumn('Decided', 'decided'),
                    textColumn('With hindsight', 'hindsight'),
                    {
                      title: 'Why',
                      cell: (row) => (
                        <Cited {...row} description={row.reason} events={row.event?.toString()} />
                      ),
                    },
                  ]}
                />
              )}
            </>
          )}
        </Loaded>
      )}
    </Card>
  );
}
