/** An instant in UTC, as `2019-07-01T06:30:00.000Z`. Moments sort as text. */
export type Moment = string & { readonly brand: 'Moment' };

/** From milliseconds since 1970. */
export const momentAt = (ms: number): Moment => new Date(ms).toISOString() as Moment;

export const addMs = (moment: Moment, ms: number): Moment => momentAt(Date.parse(moment) + ms);

/** No moment yet. It is falsy, and sorts before every other. */
export const NO_MOMENT = '' as Moment;
