import type { Maybe } from '../api/answers';

const EXCHANGE_ZONE = 'Australia/Sydney';
const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');

type Figure = Maybe<string | number>;

/** Intl reads a decimal's text exactly, so no figure passes through a float. */
function figures(options: Intl.NumberFormatOptions): (figure: Figure) => string {
  const { format } = new Intl.NumberFormat('en-AU', options);
  return (figure) =>
    figure || figure === 0 ? format(figure as Intl.StringNumericLiteral).replace('-', '−') : '';
}

const places = (count: number): Intl.NumberFormatOptions => ({
  minimumFractionDigits: count,
  maximumFractionDigits: count,
});

export const whole = figures(places(0));
export const level = figures(places(2));
export const fineLevel = figures(places(4));
export const amount = figures({ maximumFractionDigits: 6 });
export const price = figures({ minimumFractionDigits: 2, maximumFractionDigits: 4 });
export const signed = figures({ ...places(2), signDisplay: 'exceptZero' });
export const points = figures({ ...places(4), signDisplay: 'exceptZero' });
export const percent = figures({ ...places(2), style: 'percent' });
export const signedPercent = figures({ ...places(2), style: 'percent', signDisplay: 'exceptZero' });

/** The relative change between two figures, for display only. */
export const growth = (from: Maybe, to: Maybe): number | undefined =>
  Number(from) && to ? Number(to) / Number(from) - 1 : undefined;

export const month = (text: string): string =>
  `${MONTHS[Number(text.slice(5, 7)) - 1]} ${text.slice(0, 4)}`;

export const date = (text: Maybe): string =>
  text && /^\d{4}-\d\d-\d\d$/.test(text) ? `${Number(text.slice(8))} ${month(text)}` : (text ?? '');

// Swedish writes a time as ISO 8601 does.
const EXCHANGE_CLOCK = new Intl.DateTimeFormat('sv', {
  timeZone: EXCHANGE_ZONE,
  dateStyle: 'short',
  timeStyle: 'short',
});

export const exchangeDate = (instant: string): string =>
  EXCHANGE_CLOCK.format(new Date(instant)).slice(0, 10);

/** In the exchange's time, wherever the reader is. */
export function moment(instant: Maybe): string {
  if (!instant) return '';
  const [day, time] = EXCHANGE_CLOCK.format(new Date(instant)).split(' ');
  return `${date(day)}, ${time}`;
}

/** Rewrites the timestamps in one of the ledger's own sentences. */
export const withMoments = (sentence: Maybe): string =>
  sentence?.replace(/\d{4}-\d\d-\d\dT[\d:.]+Z/g, (found) =>
    Number.isNaN(Date.parse(found)) ? found : moment(found),
  ) ?? '';

export const sentence = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** An id as a label: `total-return` is "Total return". */
export const words = (id: Maybe): string =>
  sentence((id ?? '').replaceAll('-', ' ').replace(/\b(iwf|cgt|gics|icb)\b/g, capitals));

const capitals = (text: string): string => text.toUpperCase();

export const count = (number: number, one: string, many: string = `${one}s`): string =>
  `${whole(number)} ${number === 1 ? one : many}`;
