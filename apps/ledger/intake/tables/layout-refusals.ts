import { Refusal } from '../../../../domain/refusal';
import { type Grid, quoted } from '../grids/grid';
import type { Header } from './header';
import type { Request } from './request';

export const ambiguous = (message: string, remedy: string): Refusal =>
  new Refusal('column-ambiguous', message, { remedy });

export function noHeader(
  file: string,
  names: readonly string[],
  { header, grid }: { header: Header; grid: Grid },
  request: Request,
): Refusal {
  const sought = names.map((name) => {
    const chosen = request.wanted.find(({ column }) => column.name === name)?.chosen;
    return chosen ? `${name} (as ${quoted(chosen)})` : name;
  });
  const seen = header.headings.filter(Boolean).slice(0, 20).map(quoted).join(', ');
  const where = grid.sheet === undefined ? file : `${file}, sheet ${quoted(grid.sheet)},`;
  const adjusted = names.includes('close') && /adj/i.test(seen);
  const settings = names.map((name) =>
    name === 'index' || name === 'date' ? `--${name} ${name.toUpperCase()}` : `--set ${name}=VALUE`,
  );
  return new Refusal(
    'column-missing',
    `${where} has no column for ${sought.join(' or ') || 'this kind of file'}. Row ${header.row || 1} has ${seen}.` +
      (adjusted ? ' An adjusted close is never taken for the close.' : ''),
    {
      remedy: `Name the heading with --column ${names[0] ?? 'code'}=HEADING, or give every row one value with ${settings.join(' ') || '--set'}. A file with no header needs one added.`,
    },
  );
}

export function severalSheets(file: string, attempts: readonly { grid: Grid }[]): Refusal {
  const sheets = attempts.map(({ grid }) => quoted(grid.sheet ?? '')).join(', ');
  return new Refusal('sheet-ambiguous', `${file} has such a table on several sheets: ${sheets}.`, {
    remedy: 'Choose one with --sheet NAME.',
  });
}
