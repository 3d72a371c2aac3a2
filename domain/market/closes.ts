import { eventType } from '../event';

/** Stands in a column for a figure that was not given. */
export const ABSENT = '-';

/**
 * One day's closes, as columns: each is one string of entries separated by single spaces, in order
 * of code. That keeps a whole market's day in one event, and lets a replay read it without making
 * an object for each price. Closes are filed under the code that the exchange reported; the security
 * that held the code on that day is found on reading.
 */
export interface Closes {
  readonly codes: string;
  /** Each a positive `DecimalText`. */
  readonly closes: string;
  /** Left out when no row has one. */
  readonly volumes?: string;
  /** Value traded, where it was given. Otherwise it is close × volume. */
  readonly values?: string;
}

export interface CloseRow {
  readonly code: string;
  readonly close: string;
  readonly volume?: string | undefined;
  readonly value?: string | undefined;
}

export const closesReported = eventType('closes-reported').of<Closes>({
  kind: 'fact',
  meaning: 'The closes and volumes of one day, in columns.',
  describe(data) {
    const rows = toRows(data);
    return rows.length > 3
      ? `Closes of ${rows.length} securities`
      : rows.map((row) => `${row.code} closed at ${row.close}`).join(', ');
  },
});

export function toRows({ codes, closes, volumes, values }: Closes): CloseRow[] {
  if (codes === '') return [];
  const given = (entry: string | undefined): string | undefined =>
    entry === ABSENT ? undefined : entry;
  const closeColumn = closes.split(' ');
  const volumeColumn = volumes?.split(' ');
  const valueColumn = values?.split(' ');
  return codes.split(' ').map((code, at) => ({
    code,
    close: closeColumn[at]!,
    volume: given(volumeColumn?.[at]),
    value: given(valueColumn?.[at]),
  }));
}

export function toColumns(unsorted: Iterable<CloseRow>): Closes {
  const rows = [...unsorted].sort((a, b) => (a.code < b.code ? -1 : 1));
  const column = (name: keyof CloseRow): string => rows.map((row) => row[name] ?? ABSENT).join(' ');
  return {
    codes: column('code'),
    closes: column('close'),
    ...(rows.some((row) => row.volume !== undefined) && { volumes: column('volume') }),
    ...(rows.some((row) => row.value !== undefined) && { values: column('value') }),
  };
}
