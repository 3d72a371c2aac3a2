/** An instant in UTC, as `2019-07-01T06:30:00.000Z`. Moments sort as text. */
export type Moment = string;
