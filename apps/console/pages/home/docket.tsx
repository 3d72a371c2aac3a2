import type { VNode } from 'preact';
import type { Duty, OpenItem } from '../../../client/client';
import { FormButton } from '../../forms/form-button';
import { closeAction, scheduleMeeting } from '../../forms/specs/meetings';
import { publish } from '../../forms/specs/operations';
import { dateColumn } from '../../parts/columns';
import { type Column, DataTable } from '../../parts/data-table';
import { count, date, month, readable, words } from '../../parts/format';
import { Link } from '../../parts/links';
import { Loaded, Notes } from '../../parts/loaded';
import { Card, Figures, Page } from '../../parts/page';
import { path } from '../../context/address';
import { usePage } from '../../context/page-context';
import { useQuery } from '../../context/use-query';
import { useBodyNames } from '../governance/body-names';
import { resumeItem } from '../../forms/specs/items';
import { useFamilyNames } from '../../parts/index-names';
import { FirstSteps } from './first-steps';
import { ForYou } from './for-you';

/** These pass by themselves. They are not work for anyone. */
const PERIODS = ['appeal-deadline', 'exception-expiry'];

/** Where a duty is carried out. */
function pageOf({ kind, subject, family }: Duty, isBody: boolean): string {
  const pages: Record<string, string> = {
    meeting: isBody ? '/meetings' : path`/meetings/${subject}`,
    vacancy: '/committees',
    minutes: path`/meetings/${subject}/minutes`,
    methodology: '/meetings',
    action: '/meetings',
    'deferred-item': '/meetings',
    reconsideration: path`/decisions/${subject}`,
    reply: '/appeals',
    approval: '/decisions',
    hindsight: '/reviews',
    review: path`/reviews/${family}/${subject}`,
    proposal: '/reviews',
    notice: '/announcements',
    notification: '/exceptions',
    ratification: '/exceptions',
    'exception-expiry': '/exceptions',
    amendment: '/amendments',
    hearing: '/appeals',
    'appeal-deadline': path`/decisions/${subject}`,
    finding: '/day',
    publication: '/day',
    recalculation: '/corrections',
    method: subject === 'short-capital' ? '/amendments' : '/corrections',
  };
  return pages[kind] ?? '/';
}

export function DocketPage(): VNode {
  const { on } = usePage();
  const docket = useQuery('docket', { through: on });
  const items = useQuery('open-items');
  const bodies = useBodyNames();
  const hasIndices = Boolean(useQuery('indices').answer?.rows.length);
  const familyNames = useFamilyNames();

  const columns: Column<Duty>[] = [
    dateColumn('Due', 'due'),
    {
      title: 'Matter',
      kind: 'tight',
      cell: (duty) => (
        <Link to={pageOf(duty, bodies.has(duty.subject))}>
          {words(duty.kind)}
          {duty.kind === 'review' && `, ${month(duty.subject)}`}
        </Link>
      ),
    },
    { title: 'Family', value: ({ family }) => familyNames(family) },
    {
      title: 'What',
      cell: ({ what, clause, subject, kind }) => (
        <>
          {readable(what)}
          {clause && <span class="cited"> · {clause}</span>}{' '}
          {kind === 'action' && (
            <FormButton form={closeAction} about={what} fixed={{ action: subject }} look="quiet" />
          )}
          {kind === 'deferred-item' && (
            <FormButton form={resumeItem} fixed={{ item: subject }} look="quiet" />
          )}
        </>
      ),
    },
  ];
  const waiting: Column<OpenItem>[] = [
    dateColumn('Meeting', 'date'),
    {
      title: 'Item',
      cell: (item) => <Link to={path`/meetings/${item.meeting}`}>{item.title}</Link>,
    },
    { title: 'Family', value: ({ family }) => familyNames(family) },
    { title: 'Before', value: (item) => bodies.nameOf(item.body) },
    {
      title: 'Votes',
      value: ({ votes, quorum, yetToVote }) =>
        quorum?.met
          ? `${votes.for.length} for, ${votes.against.length} against, ${yetToVote?.length ?? 0} to come`
          : 'No quorum yet',
    },
  ];
  const duties = (title: string, rows: Duty[], empty?: string): VNode | false =>
    (rows.length > 0 || empty !== undefined) && (
      <Card title={title}>
        <DataTable
          label={title}
          rows={rows}
          columns={columns}
          empty={empty}
          pageRows={10}
          fixed
          stacks
        />
      </Card>
    );

  return (
    <Page
      title="Docket"
      lead={`What is overdue, due and waiting for a decision${on ? `, up to ${date(on)}` : ''}.`}
      actions={
        <>
          {hasIndices && <FormButton form={publish} />}
          {bodies.count > 0 && (
            <FormButton form={scheduleMeeting} start={{ kind: 'scheduled' }} look="primary" />
          )}
        </>
      }
    >
      <Loaded asked={docket}>
        {({ rows, notes }) => {
          const tasks = rows.filter(({ kind }) => !PERIODS.includes(kind));
          const [overdue, due, upcoming] = ['overdue', 'due', 'upcoming'].map((status) =>
            tasks.filter((duty) => duty.status === status),
          ) as [Duty[], Duty[], Duty[]];
          return (
            <>
              <FirstSteps duties={rows} />
              <ForYou duties={rows} />
              <Figures
                of={{
                  Overdue: <span class={overdue.length > 0 ? 'down' : ''}>{overdue.length}</span>,
                  'Due today': due.length,
                  'Waiting for a decision': items.answer && count(items.answer.rows.length, 'item'),
                  'Coming up': upcoming.length,
                }}
              />
              <Notes notes={notes} />
              {duties('Overdue', overdue)}
              {duties('Due today', due)}
              <Card title="Waiting for a decision">
                <Loaded asked={items}>
                  {(open) => (
                    <DataTable
                      label="Open agenda items"
                      rows={open.rows}
                      columns={waiting}
                      empty="No item is waiting for a vote."
                      fixed
                      stacks
                    />
                  )}
                </Loaded>
              </Card>
              {duties('Coming up', upcoming, 'Nothing is coming up.')}
              {duties(
                'Periods that are running',
                rows.filter(({ kind }) => PERIODS.includes(kind)),
              )}
            </>
          );
        }}
      </Loaded>
    </Page>
  );
}
