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
const asWritten = new Map<number, (figure: Figure) => string>();

/** To two places, or to the few more with which an index is published. */
export function officialLevel(figure: Figure): string {
  const count = typeof figure === 'string' ? (/\.(\d{3,10})$/.exec(figure)?.[1]!.length ?? 0) : 0;
  if (count === 0) return level(figure);
  if (!asWritten.has(count)) asWritten.set(count, figures(places(count)));
  return asWritten.get(count)!(figure);
}

export const fineLevel = figures(places(4));
export const amount = figures({ maximumFractionDigits: 6 });
export const significant = figures({ maximumSignificantDigits: 14 });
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

/** The ledger's date for what was so before the record begins. */
const ALWAYS = '1800-01-01';

export function date(text: Maybe): string {
  if (text === ALWAYS) return 'From the start';
  return text && /^\d{4}-\d\d-\d\d$/.test(text)
    ? `${Number(text.slice(8))} ${month(text)}`
    : (text ?? '');
}

// Swedish writes a time as ISO 8601 does.
const EXCHANGE_CLOCK = new Intl.DateTimeFormat('sv', {
  timeZone: EXCHANGE_ZONE,
  dateStyle: 'short',
  timeStyle: 'short',
});

export const exchangeDate = (instant: string): string =>
  EXCHANGE_CLOCK.format(new Date(instant)).slice(0, 10);

const ZONE_NAME = new Intl.DateTimeFormat('en-AU', {
  timeZone: EXCHANGE_ZONE,
  timeZoneName: 'short',
});

/** In the exchange's time, wherever the reader is. */
export function moment(instant: Maybe): string {
  if (!instant) return '';
  const [day, time] = EXCHANGE_CLOCK.format(new Date(instant)).split(' ');
  const zone = ZONE_NAME.formatToParts(new Date(instant)).find(
    ({ type }) => type === 'timeZoneName',
  );
  return `${date(day)}, ${time} ${zone!.value}`;
}

/** A timestamp, a date or a long number that stands alone, and so is no part of an id or a hash. */
const STANDING_ALONE =
  /(?<![\w./+-])(?:(\d{4}-\d\d-\d\dT[\d:.]+Z)|(\d{4}-(?:0[1-9]|1[0-2])-\d\d)|([1-9]\d{6,}))(?![\w/+-])/g;

/** Where the console does what a command of the command line does. */
const PLACES: Readonly<Record<string, string>> = {
  differences: 'the Corrections page',
  recalculate: '“Restate levels” on the Corrections page',
  levels: "the index's page",
  docket: 'the Docket',
  review: 'the Reviews page',
  approve: '“Preview”',
  webhooks: 'the Webhooks page',
};

/** One of the ledger's own sentences, with its dates and figures as the console writes them. */
export const readable = (text: Maybe): string =>
  (text ?? '')
    .replace(STANDING_ALONE, (found, instant?: string, day?: string) => {
      if (instant) return Number.isNaN(Date.parse(instant)) ? found : moment(instant);
      return day ? date(day) : whole(found);
    })
    .replace(
      /(\. )?`index-ledger (\w+)[^`]*`/g,
      (found, stop: string | undefined, name: string) => {
        const place = Object.hasOwn(PLACES, name) && PLACES[name];
        return place ? (stop ? stop + sentence(place) : place) : found;
      },
    );

export const sentence = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** An id as a label: `total-return` is "Total return". */
export const words = (id: Maybe): string =>
  sentence((id ?? '').replaceAll('-', ' ').replace(/\b(iwf|cgt|gics|icb)\b/g, capitals));

const capitals = (text: string): string => text.toUpperCase();

export const count = (number: number, one: string, many: string = `${one}s`): string =>
  `${whole(number)} ${number === 1 ? one : many}`;
