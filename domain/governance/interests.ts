import { samePerson } from '../access/people';
import { addMonths } from '../calendar/market-date';
import type { Action } from '../constitution/actions';
import { type Draft, draft } from '../event';
import { resolveCode } from '../market/resolve-code';
import { Refusal } from '../refusal';
import { type Business, businessOf, onItem } from './agenda';
import { type Conflict, conflictDeclared, type Motion } from './events/meetings';
import { interestEnded, interestRegistered } from './events/procedure';
import { itemStatus } from './meetings';
import type { GovernanceContext, Item } from './register';
import { inOffice, nameIn, requireSeat } from './seats';

/** An interest that was declared in a decided item follows its matter for this long. */
const MONTHS_FOLLOWED = 12;

const MATTERS = ['proposal', 'exception', 'amendment', 'appeal'] as const;

export function registerInterest(
  { register, record, today }: GovernanceContext,
  given: { body: string; member: string; interest: string; codes?: readonly string[] | undefined },
): Draft[] {
  const body = register.bodies.named(given.body);
  const member = nameIn(body, given.member);
  const seated = body.appointments.findLast(({ person }) => person === member);
  requireSeat(body, member, seated && seated.from > today ? seated.from : today);
  const securities = (given.codes ?? []).map((code) => resolveCode(record.securities, code, today));
  const id = `interest-${register.interests.size + 1}`;
  const { interest } = given;
  return [
    draft(interestRegistered, { date: today }, { id, body: body.id, member, interest, securities }),
  ];
}

export function endInterest(
  { register, today }: GovernanceContext,
  { interest, reason }: { interest: string; reason: string },
): Draft[] {
  const { body, ended } = register.interests.named(interest);
  if (ended) {
    throw new Refusal('already-closed', `${interest} ended on ${ended.date}.`, {
      remedy: 'If it has arisen again, register it again.',
    });
  }
  return [draft(interestEnded, { date: today }, { interest, body, reason })];
}

export const codesOf = (action: Action): string[] => [
  ...('code' in action && action.code ? [action.code] : []),
  ...('codes' in action ? (action.codes ?? []) : []),
  ...('departures' in action ? (action.departures ?? []).map(({ code }) => code) : []),
];

/** What a motion is about. Two motions that share any of it concern one matter. */
function subjectsOf({ record, register }: GovernanceContext, item: Item): Set<string> {
  const { date } = register.meetings.named(item.meeting);
  const { id, title, actions, family }: Motion = item.motion;
  const ofAction = (action: Action): string[] => [
    ...codesOf(action).map((code) => `security ${record.securities.meantBy(code, date) ?? code}`),
    ...('period' in action ? [`review ${family} ${action.period}`] : []),
    ...MATTERS.flatMap((matter) =>
      matter in action ? `matter ${(action as Partial<Record<string, unknown>>)[matter]}` : [],
    ),
  ];
  return new Set([
    // An exception or an amendment that is given no id takes its decision's.
    ...[id, item.continues].flatMap((each) => (each ? `matter ${each}` : [])),
    ...(register.decisions.has(id) ? [] : [`title ${title.toLowerCase()}`]),
    ...actions.flatMap(ofAction),
  ]);
}

/** The recusals that follow their matters to a body's open items, and are not yet recorded there. */
export function followInterests(context: GovernanceContext, body: string): Draft[] {
  const { register } = context;
  const isDeclared = ({ conflicts }: Item): boolean => conflicts.size > 0;
  if (register.interests.size === 0 && !register.items.all().some(isDeclared)) return [];
  const items = register.meetings
    .all()
    .flatMap((meeting) => (meeting.body === body ? meeting.items : []));
  const open = items.filter((item) => itemStatus(register, item) === 'open');
  const declaredIn = items.filter(isDeclared);
  return open.flatMap(({ motion }) => {
    const business = businessOf(context, motion.id);
    return followedTo(context, business, declaredIn).map((conflict) =>
      onItem(business, conflictDeclared, conflict),
    );
  });
}

function followedTo(
  context: GovernanceContext,
  { item, meeting, body }: Business,
  declaredIn: readonly Item[],
): Conflict[] {
  const { register } = context;
  const subjects = subjectsOf(context, item);
  const latest = new Map<string, Omit<Conflict, 'item'>>();
  for (const other of declaredIn) {
    const { date } = register.meetings.named(other.meeting);
    if (other === item || date > meeting.date || addMonths(date, MONTHS_FOLLOWED) < meeting.date)
      continue;
    if (![...subjectsOf(context, other)].some((subject) => subjects.has(subject))) continue;
    for (const { member, interest, recused, follows } of other.conflicts.values())
      if (!follows) latest.set(member, { member, interest, recused, follows: other.motion.id });
  }
  for (const { id, member, interest, securities, ...standing } of register.interests.values()) {
    if (standing.body !== body.id || standing.ended) continue;
    if (securities.some(({ security }) => subjects.has(`security ${security}`)))
      latest.set(member, { member, interest, recused: true, follows: id });
  }
  const sitting = inOffice(body, meeting.date);
  return [...latest.values()]
    .filter(({ member, recused }) => recused && !item.conflicts.has(member))
    .filter(({ member }) => sitting.some(({ person }) => samePerson(person, member)))
    .map((conflict) => ({ item: item.motion.id, ...conflict }));
}
