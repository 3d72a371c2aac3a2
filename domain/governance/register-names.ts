import { dayInWords } from '../calendar/date-words';
import type { MarketDate } from '../calendar/market-date';
import { marketNames } from '../family/market-names';
import type { Names } from '../names';
import type { GovernanceContext } from './register';

/** The market's names, and those of bodies, meetings and items. They are not for the public. */
export function registerNames(
  { record, register, today }: GovernanceContext,
  on: MarketDate = today,
): Names {
  return {
    ...marketNames(record, on),
    body: (id) => register.bodies.get(id)?.name ?? id,
    meeting(id) {
      const meeting = register.meetings.get(id);
      if (!meeting) return `meeting ${id}`;
      const noun = meeting.kind === 'written' ? 'written resolution' : 'meeting';
      return `the ${noun} of ${dayInWords(meeting.date)}`;
    },
    item(id) {
      const title = (register.decisions.get(id) ?? register.items.get(id)?.motion)?.title;
      return title === undefined ? id : `"${title}"`;
    },
  };
}
