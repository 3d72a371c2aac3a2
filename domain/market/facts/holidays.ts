import type { EventType } from '../../event';
import { DATE } from '../column';
import type { Entry, FactKind } from './fact-kind';

export interface Closure {
  readonly calendar: string;
  readonly name: string;
}

export const closureReported: EventType<Closure> = {
  type: 'closure-reported',
  kind: 'fact',
  key: ({ calendar }) => calendar,
  describe: ({ calendar, name }) => `The ${calendar} market was closed: ${name}`,
};

export const holidays: FactKind = {
  name: 'holidays',
  columns: [
    DATE,
    { name: 'calendar', type: 'word' },
    { name: 'name', type: 'text', aliases: ['holiday', 'holiday name', 'description'] },
  ],
  events: [closureReported],
  reader:
    () =>
    ({ date, calendar, name }): Entry<Closure> => ({
      type: closureReported,
      date: date!,
      data: { calendar: calendar!, name: name! },
    }),
};
