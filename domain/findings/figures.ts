/*
 * The checks judge in floating point: they only point at figures, and nothing that they work out
 * reaches a level. A move is a ratio, so that a fall and the rise that undoes it are the same size.
 */

/** Keeps a figure that is exactly at a threshold from passing it by a rounding error. */
const SLACK = 1 + 1e-9;

export const exceeds = (figure: number, threshold: number): boolean => figure > threshold * SLACK;

/** A ratio's distance from no change: 2 for a halving and for a doubling. */
export const sizeOf = (ratio: number): number => Math.max(ratio, 1 / ratio);

/** The size of a fall by a fraction. */
export const sizeOfFall = (fraction: number): number => 1 / (1 - fraction);

export const isNear = (ratio: number, to: number, tolerance: number): boolean =>
  sizeOf(ratio / to) <= 1 + tolerance;

export const figure = (value: number): string => String(Number(value.toPrecision(8)));

export const percent = (fraction: number): string => `${(100 * fraction).toFixed(1)}%`;

/** `fell 49.6%`. */
export const moved = (ratio: number): string =>
  `${ratio < 1 ? 'fell' : 'rose'} ${percent(Math.abs(ratio - 1))}`;
