import { eventType } from '../../event';
import { DATE } from '../column';
import type { Entry, FactKind } from './fact-kind';

export interface Closure {
  readonly calendar: string;
  readonly name: string;
}

export const closureReported = eventType('closure-reported').of<Closure>({
  kind: 'fact',
  meaning: 'A market was closed for the day.',
  key: ({ calendar }) => calendar,
  describe: ({ calendar, name }) => `The ${calendar} market was closed: ${name}`,
});

export const holidays: FactKind = {
  name: 'holidays',
  columns: [
    DATE,
    { name: 'calendar', type: 'word' },
    { name: 'name', type: 'text', aliases: ['holiday', 'holiday name', 'description'] },
  ],
  reader(record) {
    const inUse = record.calendarsInUse().map(({ name }) => name);
    const named = new Set(inUse);
    return (cells): Entry<Closure> => {
      const calendar = cells.calendar!;
      const warning = named.has(calendar) ? undefined : unused(calendar, inUse);
      named.add(calendar);
      const data = { calendar, name: cells.name! };
      return { type: closureReported, date: cells.date!, data, warning };
    };
  },
};

function unused(calendar: string, inUse: readonly string[]): string {
  const others = inUse.length > 0 ? ` In use: ${[...new Set(inUse)].join(', ')}.` : '';
  return `No index uses the calendar ${calendar}, so its holidays change nothing yet.${others}`;
}
