import { suspendedSince } from '../../market/suspension';
import { dayOut, endingsBy } from './endings';
import type { Screens, Test } from './screens';
import type { Sized, Subject } from './survey';

/** Whether trading in a security is suspended on the eve of the screens' day. */
export function isSuspended({ family, day }: Screens, { security }: Subject): boolean {
  return suspendedSince(family.record, security, family.calendar.previous(day)) !== undefined;
}

/** What keeps a security out whatever its figures: its kind, a ruling, or news of its end. */
export function standing(screens: Screens, each: Subject, isMember: boolean): Test[] {
  const { family, day } = screens;
  const lastDay = family.record.securities.lastDay(each.security) ?? day;
  if (lastDay < day) return [{ rule: '2.1', passed: false, reason: `delisted after ${lastDay}` }];
  // A member whose removal is still to come leaves on its own day.
  const endings = endingsBy(family, each.security, day, screens.parameters).filter(
    (ending) => !isMember || dayOut(family, ending, screens.parameters) <= day,
  );
  return [
    ...screens.equity(each),
    ...endings.map(({ rule, reason }) => screens.test(rule, each, false, reason)),
    ...(!isMember && isSuspended(screens, each)
      ? [screens.test('5.3.1', each, false, 'trading in it is suspended')]
      : []),
  ];
}

/** All that section 2 asks of an entrant, with the tests of trading that apply to it. */
export function entryTests(screens: Screens, each: Sized, trading: readonly Test[]): Test[] {
  return [
    ...standing(screens, each, false),
    ...screens.floor(each),
    ...screens.size(each, 'entry'),
    ...trading,
    ...screens.materiality(each),
  ];
}
