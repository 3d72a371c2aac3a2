import { addMs, momentAt, type Moment } from './moment';
import type { MarketDate } from './market-date';

/** A time of day in the exchange's zone, as `16:15` or `16:15:00.000`. */
export type TimeOfDay = string;

let sydney: Intl.DateTimeFormat | undefined;

/** Milliseconds by which Sydney is ahead of UTC at an instant. */
function offsetMs(instantMs: number): number {
  sydney ??= new Intl.DateTimeFormat('en-US', {
    timeZone: 'Australia/Sydney',
    timeZoneName: 'longOffset',
  });
  const [, hours, minutes] = /GMT\+(\d\d):(\d\d)/.exec(sydney.format(instantMs))!;
  return (Number(hours) * 60 + Number(minutes)) * 60_000;
}

function wallClock(moment: Moment): string {
  const instantMs = Date.parse(moment);
  return new Date(instantMs + offsetMs(instantMs)).toISOString();
}

const HOUR_MS = 3_600_000;

/** Sydney is 10 or 11 hours ahead. Loading its rules is slow, and only one hour's date needs them. */
export function exchangeDateOf(moment: Moment): MarketDate {
  const dateAt = (hours: number): string => addMs(moment, hours * HOUR_MS).slice(0, 10);
  const inWinter = dateAt(10);
  return (inWinter === dateAt(11) ? inWinter : wallClock(moment).slice(0, 10)) as MarketDate;
}

export const exchangeTimeOf = (moment: Moment): TimeOfDay => wallClock(moment).slice(11, 23);

/** The moment at which Sydney's clocks show a date and a time. */
export function exchangeMoment(date: MarketDate, time: TimeOfDay): Moment {
  const wallMs = Date.parse(`${date}T${time}Z`);
  return momentAt(wallMs - offsetMs(wallMs - offsetMs(wallMs)));
}
