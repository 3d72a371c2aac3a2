import { eventType, isEvent } from '../../event';
import { DATE } from '../column';
import { badCell, type Entry, type FactKind } from './fact-kind';
import { type Closure, closureReported } from './holidays';

export const tradingDayReported = eventType('trading-day-reported').of<Closure>({
  kind: 'fact',
  meaning: 'A market trades on a day on which it would be closed.',
  key: ({ calendar }) => calendar,
  describe: ({ calendar, name }) => `The ${calendar} market was open: ${name}`,
});

export const tradingDays: FactKind = {
  name: 'trading-days',
  columns: [DATE, { name: 'calendar', type: 'word' }, { name: 'name', type: 'text' }],
  reader:
    () =>
    ({ date, calendar, name }): Entry<Closure> => ({
      type: tradingDayReported,
      date: date!,
      data: { calendar: calendar!, name: name! },
    }),
  check(event, record) {
    if (!isEvent(event, tradingDayReported)) return undefined;
    const { calendar } = event.data;
    const closure = record.table(closureReported).find(event.date, event.data);
    if (closure) {
      throw badCell(
        `${event.date} is recorded as a holiday of ${calendar} (event ${closure.position}).`,
        'Withdraw the holiday instead.',
      );
    }
    const isUsed = record.calendarsInUse().some(({ name }) => name === calendar);
    return isUsed ? undefined : `No index uses the calendar ${calendar}.`;
  },
};
