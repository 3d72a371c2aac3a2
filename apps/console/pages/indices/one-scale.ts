import type { Level } from '../../../client/client';

/** Asking from here brings the levels that were imported from before the base date. */
export const ALL_HISTORY = '1900-01-01';

/** For charts and returns only: the levels before each rebasing, on the scale that followed it. */
export function onOneScale(levels: readonly Level[]): readonly Level[] {
  if (!levels.some(({ rebasedBy }) => rebasedBy)) return levels;
  let factor = 1;
  return levels
    .toReversed()
    .map((row) => {
      const scaled = (figure: string): string => String(Number(figure) * factor);
      const { level, published, firstPublished } = row;
      const own =
        factor === 1
          ? row
          : {
              ...row,
              level: scaled(level),
              published: published && scaled(published),
              firstPublished: firstPublished && scaled(firstPublished),
            };
      factor *= Number(row.rebasedBy ?? 1);
      return own;
    })
    .reverse();
}
