import type { VNode } from 'preact';
import type { Restatement } from '../../../client/client';
import { comparisonColumns, wordsColumn } from '../../parts/columns';
import { DataTable } from '../../parts/data-table';
import { date, moment, words } from '../../parts/format';
import { DecisionLink, EventLink, IndexLink, Link } from '../../parts/links';
import { Empty, Loaded } from '../../parts/loaded';
import { Card, Facts, Page, type PageProps } from '../../parts/page';
import { CORRECTION_REASONS } from '../../parts/policy';
import { usePage } from '../../context/page-context';
import { useQuery } from '../../context/use-query';
import { Bridge } from '../indices/bridge';
import { useIndexNames } from '../../parts/index-names';

export function RestatementPage({ names: [position = ''] }: PageProps): VNode {
  const asked = useQuery('restatements');
  const rows = asked.answer?.rows.filter((row) => String(row.position) === position) ?? [];
  const [first] = rows;
  const nameOf = useIndexNames();
  return (
    <Page
      above={['Corrections', '/corrections']}
      title={first ? `Restatement of ${nameOf(first.index)}` : 'Restatement'}
      actions={
        first && (
          <Link
            class="button"
            to="/compare"
            given={{ index: first.index, since: Number(first.corrections.split(' ')[0]) - 1 }}
          >
            Compare before and after
          </Link>
        )
      }
    >
      <Loaded asked={asked}>
        {() =>
          first ? <Account rows={rows} /> : <Empty>Event {position} is not a restatement.</Empty>
        }
      </Loaded>
    </Page>
  );
}

function Account({ rows }: { rows: readonly Restatement[] }): VNode {
  const { given, path, on } = usePage();
  const day = given.day ?? on;
  const shown =
    rows.find((row) => row.date === day && row.variant === (given.variant ?? row.variant)) ??
    rows[0]!;
  const { position, index, variant, reason, note, clause, decision, recorded } = shown;
  const bridge = useQuery('explain-restatement', { position, on: shown.date, variant });
  const reasons = new Map(CORRECTION_REASONS);
  return (
    <>
      <Card title="The error">
        <p class="statement">{note}</p>
        <Facts
          of={{
            Kind: reason
              .split(' ')
              .map((each) => reasons.get(each) ?? each)
              .join('; '),
            Index: <IndexLink id={index} />,
            Restated: moment(recorded),
            Clause: clause,
            Decision: decision && <DecisionLink id={decision} />,
            Record: <EventLink position={position} />,
          }}
        />
      </Card>
      <Card title={`From published to restated: ${date(shown.date)}`} lead={words(variant)}>
        <Loaded asked={bridge}>{(answer) => <Bridge rows={answer.rows} />}</Loaded>
      </Card>
      <Card title="Levels restated">
        <DataTable
          label="Levels restated"
          rows={rows}
          pageRows={10}
          classOf={(row) => row === shown && 'chosen'}
          columns={[
            {
              title: 'Date',
              value: (row) => row.date,
              cell: (row) => (
                <Link to={path} given={{ day: row.date, variant: row.variant }}>
                  {date(row.date)}
                </Link>
              ),
            },
            wordsColumn('Variant', 'variant'),
            ...comparisonColumns(['Published', 'published'], ['Restated', 'restated']),
          ]}
        />
      </Card>
    </>
  );
}
