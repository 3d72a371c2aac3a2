import type { VNode } from 'preact';
import type { Sitting } from '../../../client/client';
import { CommandButton } from '../../forms/command-button';
import { FormButton } from '../../forms/form-button';
import { correctAttendance, recordAttendance } from '../../forms/specs/meetings';
import { Card, Facts } from '../../parts/page';

export function Attendance({
  meeting,
  hasDecided,
}: {
  meeting: Sitting;
  hasDecided: boolean;
}): VNode {
  const { id, body, date, status, members, present, apologies, guests } = meeting;
  const fixed = { meeting: id, body, date };
  const absent = members.filter((member) => ![...present, ...apologies].includes(member));
  return (
    <Card
      title="Attendance"
      actions={
        <>
          {status === 'open' && present.length === 0 && (
            <CommandButton
              command={recordAttendance.command}
              body={{ meeting: id, present: 'all' }}
            >
              All present
            </CommandButton>
          )}
          {status === 'open' && (
            <FormButton
              form={recordAttendance}
              fixed={fixed}
              start={{ present, apologies, guests: guests.join(', ') }}
            />
          )}
          {(hasDecided || status === 'closed') && (
            <FormButton form={correctAttendance} fixed={fixed} />
          )}
        </>
      }
    >
      <Facts
        of={
          present.length === 0
            ? { Present: 'Not recorded yet', Members: members.join(', ') }
            : {
                Present: present.join(', '),
                Apologies: apologies.join(', '),
                Absent: absent.join(', '),
                'In attendance': guests.join(', '),
              }
        }
      />
    </Card>
  );
}
