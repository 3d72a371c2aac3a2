import { NO_MOMENT } from '../domain/calendar/moment';
import type { EventName, Recorded } from '../domain/event';

/** Holds the place of an event that is left out, so that the others keep their positions. */
export const blank = ({ position, date }: Recorded): Recorded => ({
  position,
  type: 'left-out' as EventName,
  kind: 'governance',
  date,
  recordedAt: NO_MOMENT,
  actor: { name: '', roles: [] },
  cause: { command: '', first: position, last: position },
  data: {},
});
