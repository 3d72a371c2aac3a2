import type { VNode } from 'preact';
import type { Sitting } from '../../../client/client';
import { FormButton } from '../../forms/form-button';
import {
  cancelMeeting,
  closeMeeting,
  MEETING_KINDS,
  recordAttendance,
} from '../../forms/specs/meetings';
import { proposeItem } from '../../forms/specs/motions';
import { Badge } from '../../parts/badge';
import { date } from '../../parts/format';
import { Link } from '../../parts/links';
import { Empty, Loaded } from '../../parts/loaded';
import { Card, Facts, Page, type PageProps } from '../../parts/page';
import { path } from '../../context/address';
import { useQuery } from '../../context/use-query';
import { useBodyNames } from '../governance/body-names';
import { AgendaItem } from './agenda-item';

export function MeetingPage({ names: [id = ''] }: PageProps): VNode {
  const asked = useQuery('meeting', { id });
  const { nameOf } = useBodyNames();
  const held = asked.answer?.details;
  const isOpen = held?.status === 'open';
  const fixed = { meeting: id, body: held?.body, date: held?.date };
  const items = asked.answer?.rows ?? [];
  const isDone = items.length > 0 && items.every(({ status }) => status !== 'open');

  return (
    <Page
      above={['Meetings', '/meetings']}
      title={held ? `${nameOf(held.body)}, ${date(held.date)}` : 'Meeting'}
      lead={
        held && (
          <>
            {MEETING_KINDS[held.kind]} · {id} <Badge status={held.status} />
          </>
        )
      }
      actions={
        held && (
          <>
            <Link class="button" to={path`/meetings/${id}/minutes`}>
              {isOpen ? 'Draft minutes' : 'Minutes'}
            </Link>
            {isOpen && !isDone && <FormButton form={cancelMeeting} fixed={fixed} />}
            {isOpen && (
              <FormButton form={closeMeeting} fixed={fixed} look={isDone ? 'primary' : undefined} />
            )}
          </>
        )
      }
    >
      <Loaded asked={asked}>
        {({ rows, details }) => (
          <>
            {details.kind !== 'written' && <Attendance meeting={details} />}
            {rows.map((item, at) => (
              <AgendaItem key={item.id} item={item} number={at + 1} meeting={details} />
            ))}
            {rows.length === 0 && <Empty>There is nothing on the agenda.</Empty>}
            {isOpen && (
              <p>
                <FormButton
                  form={proposeItem}
                  fixed={fixed}
                  start={{ actions: [{}] }}
                  look={rows.length === 0 ? 'primary' : undefined}
                />
              </p>
            )}
            {details.notes && (
              <Card title={details.status === 'cancelled' ? 'Cancellation' : 'Other business'}>
                <p class="prose">{details.notes}</p>
              </Card>
            )}
          </>
        )}
      </Loaded>
    </Page>
  );
}

function Attendance({ meeting }: { meeting: Sitting }): VNode {
  const { id, body, date: day, status, members, present, guests } = meeting;
  return (
    <Card
      title="Attendance"
      actions={
        status === 'open' && (
          <FormButton
            form={recordAttendance}
            fixed={{ meeting: id, body, date: day }}
            start={{ present, guests: guests.join(', ') }}
          />
        )
      }
    >
      <Facts
        of={
          present.length === 0
            ? { Present: 'Not recorded yet', Members: members.join(', ') }
            : {
                Present: present.join(', '),
                Absent: members.filter((member) => !present.includes(member)).join(', '),
                'In attendance': guests.join(', '),
              }
        }
      />
    </Card>
  );
}
