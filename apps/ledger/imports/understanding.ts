import type { Understanding } from '../intake/source';
import { plural } from '../wording';

const FILES_DESCRIBED = 10;

/** How the files were read, a line each, so that a user can spot a misreading. */
export function describeUnderstanding(files: readonly Understanding[]): string[] {
  const lines = files.slice(0, FILES_DESCRIBED).map(describeFile);
  const rest = files.slice(FILES_DESCRIBED);
  if (rest.length === 0) return lines;
  const taken = rest.reduce((count, file) => count + file.taken, 0);
  return [...lines, `…and ${plural(rest.length, 'more file')}: ${plural(taken, 'row')} taken.`];
}

function describeFile({
  file,
  form,
  columns,
  dateOrder,
  from,
  through,
  taken,
  skipped,
}: Understanding): string {
  const mapped = Object.entries(columns).map(([ours, theirs]) =>
    ours === theirs ? ours : `${ours} = ${theirs}`,
  );
  const parts = [
    form,
    `columns ${mapped.join(', ')}`,
    from && `dates ${from} to ${through}${dateOrder ? ` (${dateOrder})` : ''}`,
    `${plural(taken, 'row')} taken`,
    ...Object.entries(skipped).map(([reason, count]) => `${count} skipped (${reason})`),
  ];
  return `${file}: ${parts.filter(Boolean).join('; ')}.`;
}
