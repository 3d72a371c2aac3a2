import { isNumeric } from '../cells/cell';
import { count } from '../../../../domain/wording';
import { quoted, type Row } from '../grids/grid';
import type { Layout } from './layout';

/** Why a row's cells may not stand under their headings, as when `1,234.50` is split in two. */
export function misshapen({ cells }: Row, layout: Layout): string | undefined {
  const { edge, width, places, grid } = layout;
  if (!grid.delimiter) return undefined;
  const splitNumber = (): boolean =>
    grid.delimiter === ',' &&
    places.some(
      ({ column, at }) => isNumeric(column) && /^\$?\d+,\d/.test(cells.slice(at, at + 2).join()),
    );
  if (cells[edge] || (cells.length > width && cells.at(-1) === '' && splitNumber())) {
    return `there are more cells than headings; give each column a heading, and put quotation marks around a value that holds ${quoted(grid.delimiter)}`;
  }
  // Empty cells may be left off the end, unless an unused figure could have moved into our columns.
  const short = places.length < edge && cells.length < Math.min(width, edge);
  return short
    ? `there are ${count(cells.length)} cells, where other rows have ${width}`
    : undefined;
}
