import type { VNode } from 'preact';
import { useEffect, useMemo } from 'preact/hooks';
import type { Answers, Departure } from '../../../client/client';
import { Badge } from '../../parts/badge';
import { idColumn, statusColumn, textColumn } from '../../parts/columns';
import { DataTable } from '../../parts/data-table';
import { DownloadCsv } from '../../parts/download';
import { date, month, readable } from '../../parts/format';
import { Link } from '../../parts/links';
import { Loaded, Notes } from '../../parts/loaded';
import { Card, Facts, Figures, Page, type PageProps } from '../../parts/page';
import { path } from '../../context/address';
import { useDraft } from '../../context/drafts';
import { usePage } from '../../context/page-context';
import { useQuery } from '../../context/use-query';
import { PutToMeeting } from '../governance/motion';
import { figuresInWords, Outcomes } from './outcomes';
import { itemFor } from './reviews';
import { useFamilyNames } from '../../parts/index-names';

export function WorkbenchPage({ names: [family = '', period = ''] }: PageProps): VNode {
  const { mayRecord } = usePage();
  const review = useQuery('review', { family, period });
  const items = useQuery('open-items', { family }).answer?.rows;
  const [drafts, setDrafts] = useDraft<readonly Departure[]>(`departures ${family} ${period}`, []);
  const details = review.answer?.details;
  const decision = details?.decision;
  const item = itemFor(items, { family, period });
  const isDraft = details !== undefined && items !== undefined && !decision && !item;
  const moved = item?.actions.flatMap(({ departures = [] }) => departures as Departure[]);
  const departures = details?.departures ?? moved ?? drafts;
  useEffect(
    () => void ((item ?? decision) && drafts.length > 0 && setDrafts([])),
    [item, decision],
  );
  const mayDepart = isDraft && mayRecord('propose-item');
  const without = ({ code, index, outcome }: Departure): Departure[] =>
    drafts.filter(
      (each) => each.code !== code || (each.index ?? each.outcome) !== (index ?? outcome),
    );

  return (
    <Page
      above={['Reviews', '/reviews']}
      title={`The ${month(period)} review of ${useFamilyNames()(family)}`}
      lead={
        details && (
          <>
            {decision ? 'As it was approved' : 'As the rules would have it now'}{' '}
            <Badge status={decision ? 'approved' : item ? 'awaiting-vote' : 'open'} />
          </>
        )
      }
      actions={
        <>
          <DownloadCsv
            query="review"
            given={{ family, period }}
            fileName={`${family}-${period}.csv`}
          />
          {decision && (
            <Link class="button" to={path`/decisions/${decision}`}>
              The decision
            </Link>
          )}
          {item && (
            <Link class="button primary" to={path`/meetings/${item.meeting}`}>
              Go to the vote
            </Link>
          )}
          {isDraft && (
            <PutToMeeting
              family={family}
              title={`The ${month(period)} review`}
              action={{ action: 'approve-review', period, departures }}
              look="primary"
            >
              Propose its approval
            </PutToMeeting>
          )}
        </>
      }
    >
      <Loaded asked={review}>
        {(answer) => (
          <>
            <Timetable {...answer} />
            {departures.length > 0 && (
              <Departures
                rows={departures}
                drop={mayDepart ? (row) => setDrafts(without(row)) : undefined}
              />
            )}
            <Outcomes
              family={family}
              review={answer}
              departures={departures}
              depart={mayDepart ? (row) => setDrafts([...without(row), row]) : undefined}
            />
            <Card title="Figures of the whole review">
              <Facts of={figuresInWords(answer.details.figures)} />
              {decision && <Notes notes={answer.notes} />}
            </Card>
          </>
        )}
      </Loaded>
    </Page>
  );
}

function Timetable({ rows, notes, details: { dates, decision } }: Answers['review']): VNode {
  const [additions, deletions] = useMemo(
    () => ['add', 'delete'].map((kind) => rows.filter(({ outcome }) => outcome === kind).length),
    [rows],
  );
  return (
    <>
      <Figures
        of={{
          'Data to': date(dates.dataThrough),
          'Announce by': date(dates.announcement),
          Effective: date(dates.effective),
          'Across its indices': `${additions} in, ${deletions} out`,
        }}
      />
      {!decision && notes.map((note) => <p class="note warn">{readable(note)}</p>)}
    </>
  );
}

function Departures(props: { rows: readonly Departure[]; drop?(row: Departure): void }): VNode {
  const { rows, drop } = props;
  return (
    <Card
      title="Departures from the rules"
      lead={drop && 'These are drafts. They are recorded when you propose the approval.'}
    >
      <DataTable
        label="Departures"
        rows={rows}
        columns={[
          idColumn('Security', 'code'),
          { title: 'Index or figure', value: (row) => row.value ?? row.index },
          statusColumn('Outcome', 'outcome'),
          textColumn('Reason', 'reason'),
          drop !== undefined && {
            title: 'Action',
            cell: (row) => (
              <button class="quiet" onClick={() => drop(row)}>
                Drop
              </button>
            ),
          },
        ]}
      />
    </Card>
  );
}
