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
  reader:
    () =>
    ({ date, calendar, name }): Entry<Closure> => ({
      type: closureReported,
      date: date!,
      data: { calendar: calendar!, name: name! },
    }),
};
