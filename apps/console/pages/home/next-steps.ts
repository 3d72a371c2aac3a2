import type { Approval, Duty, Meeting, OpenItem } from '../../../client/client';
import type { Client } from '../../api/client';
import { path } from '../../context/address';
import { count, date } from '../../parts/format';
import { samePerson } from '../../parts/people';
import { titleOf } from '../../parts/requests';

export interface NextStep {
  /** The words of its link. */
  readonly what: string;
  readonly why: string;
  readonly to: string;
}

export interface Standing {
  readonly client: Pick<Client, 'caller' | 'may'>;
  readonly today: string;
  readonly duties: readonly Duty[];
  readonly items: readonly OpenItem[];
  readonly meetings: readonly Meeting[];
  readonly requests: readonly Approval[];
  nameOf(body: string): string;
}

/** What waits for the caller, in each of their roles. */
export function nextSteps(standing: Standing): NextStep[] {
  const { client, requests } = standing;
  const has = (role: string): boolean => client.caller.roles.includes(role);
  return [
    ...(has('member') ? forMember(standing) : []),
    ...requests
      .filter(({ maySettle }) => maySettle)
      .map((request) => ({
        what: titleOf(request),
        why: `${request.by} needs your approval.`,
        to: '/approvals',
      })),
    ...(client.may('publish') ? forOperator(standing) : []),
    ...(has('secretary') ? forSecretary(standing) : []),
    ...(has('auditor') ? FOR_AUDITOR : []),
  ];
}

function forMember({ client, items, meetings, today, nameOf }: Standing): NextStep[] {
  const isMine = (names: readonly string[] | null | undefined): boolean =>
    names?.some((name) => samePerson(name, client.caller.name)) ?? false;
  const hasClosed = (meeting: string): boolean =>
    meetings.some(({ id, closes }) => id === meeting && closes && closes < today);
  return [
    ...items
      .filter(({ yetToVote, meeting }) => isMine(yetToVote) && !hasClosed(meeting))
      .map((item) => ({
        what: item.title,
        why: `Awaits your vote: ${nameOf(item.body)}, ${date(item.date)}.`,
        to: path`/meetings/${item.meeting}`,
      })),
    ...meetings.flatMap(
      ({ id, body, date: day, status, kind, items: agenda, minutes, signers, members }) => {
        const [why, to] = [`${nameOf(body)}, ${date(day)}.`, path`/meetings/${id}`];
        if (isMine(signers)) return { what: 'Sign the minutes', why, to: `${to}/minutes` };
        if (!isMine(members)) return [];
        if (minutes === 'circulated')
          return { what: 'Read the draft minutes', why, to: `${to}/minutes` };
        return status === 'open' && kind !== 'written' && day > today && agenda > 0
          ? { what: 'Read the papers', why, to }
          : [];
      },
    ),
  ];
}

function forOperator({ duties }: Standing): NextStep[] {
  const step = (kind: Duty['kind'], what: string, state: string, to: string): NextStep[] => {
    const families = new Set(
      duties.filter((duty) => duty.kind === kind).map(({ family }) => family),
    );
    return families.size > 0
      ? [{ what, why: `${state} in ${count(families.size, 'family', 'families')}.`, to }]
      : [];
  };
  return [
    ...step('finding', 'Settle the findings', 'Figures are in doubt', '/day'),
    ...step(
      'recalculation',
      'Settle the corrections',
      'Published levels differ from the facts',
      '/corrections',
    ),
    ...step('publication', 'Publish the waiting days', 'Closes are in', '/day'),
  ];
}

function forSecretary({ meetings, duties, today, nameOf }: Standing): NextStep[] {
  const latest = new Map(
    meetings.filter(({ minutes }) => minutes).map((each) => [each.body, each]),
  );
  const isSitting = ({ status, date: day }: Meeting): boolean => status === 'open' && day <= today;
  const notices = duties.filter(({ kind }) => kind === 'notice');
  return [
    ...meetings
      .toSorted((a, b) => Number(isSitting(b)) - Number(isSitting(a)))
      .flatMap((meeting) => {
        const { id, body, date: day, kind, status, items, minutes } = meeting;
        const [why, to] = [`${nameOf(body)}, ${date(day)}.`, path`/meetings/${id}`];
        const sitting =
          kind === 'written' ? 'Conclude the written resolution' : 'Hold and close the meeting';
        if (isSitting(meeting)) return { what: sitting, why, to };
        if (status === 'open' && items === 0) return { what: 'Prepare the agenda', why, to };
        // Older drafts are history that was recorded after the fact.
        return minutes === 'draft' && latest.get(body) === meeting
          ? { what: 'Circulate the minutes', why, to: `${to}/minutes` }
          : [];
      }),
    ...(notices.length > 0
      ? [
          {
            what: 'Announce what has been decided',
            why: `${count(notices.length, 'notice')} to give, the first by ${date(notices[0]!.due)}.`,
            to: '/announcements',
          },
        ]
      : []),
  ];
}

const FOR_AUDITOR: readonly NextStep[] = [
  {
    what: 'Verify the ledger',
    why: 'Check every hash, and replay every level and decision.',
    to: '/verify',
  },
  {
    what: 'Read the audit report',
    why: "A period's decisions, corrections and late duties.",
    to: '/report',
  },
];
