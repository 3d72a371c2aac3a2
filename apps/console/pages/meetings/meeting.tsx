import type { VNode } from 'preact';
import type { Answers, Sitting } from '../../../client/client';
import { path } from '../../context/address';
import { usePage } from '../../context/page-context';
import { useQuery } from '../../context/use-query';
import { FormButton } from '../../forms/form-button';
import { tableItem } from '../../forms/specs/items';
import * as forms from '../../forms/specs/meetings';
import { approveMinutes } from '../../forms/specs/minutes';
import { proposeItem } from '../../forms/specs/motions';
import { Badge } from '../../parts/badge';
import { dateColumn, textColumn } from '../../parts/columns';
import { DataTable } from '../../parts/data-table';
import { Download } from '../../parts/download';
import { date } from '../../parts/format';
import { Link } from '../../parts/links';
import { Empty, Loaded, Notes } from '../../parts/loaded';
import { Card, Page, type PageProps } from '../../parts/page';
import { useBodyNames } from '../governance/body-names';
import { AgendaItem } from './agenda-item';
import { Attendance } from './attendance';

const occasionOf = ({ kind, time, place, closes }: Sitting, today: string): string =>
  [
    forms.MEETING_KINDS[kind],
    time && `${time} Sydney time`,
    place,
    closes && `${closes < today ? 'Signing closed on' : 'Open for signing until'} ${date(closes)}`,
  ]
    .filter(Boolean)
    .join(' · ');

export function MeetingPage({ names: [id = ''] }: PageProps): VNode {
  const asked = useQuery('meeting', { id });
  const { nameOf } = useBodyNames();
  const { today } = usePage();
  const held = asked.answer?.details;
  return (
    <Page
      above={['Meetings', '/meetings']}
      title={held ? `${nameOf(held.body)}, ${date(held.date)}` : 'Meeting'}
      lead={
        held && (
          <>
            {occasionOf(held, today)} <Badge status={held.status} />
          </>
        )
      }
      actions={asked.answer && <Steps {...asked.answer} />}
    >
      <Loaded asked={asked}>{(answer) => <Agenda {...answer} />}</Loaded>
    </Page>
  );
}

const hasDecided = (rows: Answers['meeting']['rows']): boolean =>
  rows.some(({ status }) => status === 'carried' || status === 'lost');

function Steps({ rows, details }: Answers['meeting']): VNode {
  const { id, kind, status, date: day, time, place, closes } = details;
  const isOpen = status === 'open';
  const isDone = hasDecided(rows) && rows.every((item) => item.status !== 'open');
  const fixed = { meeting: id };
  return (
    <>
      <Download query="meeting-pack" given={{ id }}>
        Meeting pack
      </Download>
      <Link
        class={status === 'closed' ? 'button primary' : 'button'}
        to={path`/meetings/${id}/minutes`}
      >
        {isOpen ? 'Draft minutes' : 'Minutes'}
      </Link>
      {isOpen && kind === 'written' && (
        <FormButton form={forms.moveClosingDate} fixed={fixed} start={{ closes }} />
      )}
      {isOpen && kind !== 'written' && (
        <FormButton form={forms.moveMeeting} fixed={fixed} start={{ date: day, time, place }} />
      )}
      {isOpen && !hasDecided(rows) && <FormButton form={forms.cancelMeeting} fixed={fixed} />}
      {isOpen && (
        <FormButton form={forms.closeMeeting} fixed={fixed} look={isDone ? 'primary' : undefined} />
      )}
    </>
  );
}

function Agenda({ rows, details: meeting }: Answers['meeting']): VNode {
  const { id, body, kind, status, notes } = meeting;
  const fixed = { meeting: id, body, date: meeting.date };
  const order = rows.map((item) => item.id);
  const progress = rows.filter((item) => item.status === 'carried').length.toString();
  return (
    <>
      <Notes
        notes={meeting.changes.map((line) => line.replace(`Meeting ${id} `, 'This meeting '))}
      />
      {kind !== 'written' && <Attendance meeting={meeting} hasDecided={hasDecided(rows)} />}
      {kind !== 'written' && status === 'open' && <LastMinutes meeting={meeting} />}
      {rows.map((item) => (
        <AgendaItem key={item.id} {...{ item, meeting, order, progress }} />
      ))}
      {rows.length === 0 && <Empty>There is nothing on the agenda.</Empty>}
      {status === 'open' && (
        <div class="actions">
          <FormButton
            form={proposeItem}
            fixed={{ meeting: id, body }}
            start={{ actions: [{}] }}
            look={rows.length === 0 ? 'primary' : undefined}
          />
          <FormButton form={tableItem} fixed={{ meeting: id }} />
          <FormButton form={forms.assignAction} fixed={fixed}>
            Assign a general action
          </FormButton>
          <FormButton form={forms.reviewMethodology} fixed={fixed} />
        </div>
      )}
      {meeting.actions.length > 0 && <ActionsArising actions={meeting.actions} />}
      {notes && (
        <Card title={status === 'cancelled' ? 'Cancellation' : 'Other business'}>
          <p class="prose">{notes}</p>
        </Card>
      )}
    </>
  );
}

/** Earlier minutes that this meeting can approve. */
function LastMinutes({
  meeting: { id, body, date: day, present },
}: {
  meeting: Sitting;
}): VNode | null {
  const earlier = useQuery('meetings', { body, to: day }).answer?.rows ?? [];
  const waiting = earlier.filter(({ minutes }) => minutes === 'circulated');
  if (waiting.length === 0) return null;
  return (
    <Card title="Minutes to approve">
      <ul class="steps">
        {waiting.map((each) => (
          <li key={each.id}>
            <Link to={path`/meetings/${each.id}/minutes`}>The minutes of {date(each.date)}</Link>
            {present.length > 0 && (
              <FormButton
                form={approveMinutes}
                about={`The minutes of ${date(each.date)}`}
                fixed={{ meeting: each.id, at: id }}
              />
            )}
          </li>
        ))}
      </ul>
    </Card>
  );
}

function ActionsArising({ actions }: Pick<Sitting, 'actions'>): VNode {
  return (
    <Card title="Actions arising">
      <DataTable
        label="Actions arising"
        rows={actions}
        fixed
        stacks
        columns={[
          textColumn('What', 'what'),
          textColumn('Who', 'owner'),
          dateColumn('By', 'due'),
          {
            title: 'Outcome',
            cell: ({ id, what, closed }) =>
              closed ?? (
                <FormButton
                  form={forms.closeAction}
                  about={what}
                  fixed={{ action: id }}
                  look="quiet"
                />
              ),
          },
        ]}
      />
    </Card>
  );
}
