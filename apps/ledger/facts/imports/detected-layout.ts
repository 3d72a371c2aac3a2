import { earlier, later } from '../../../../domain/calendar/market-date';
import type { DetectedLayout } from '../../intake/source';
import { plural } from '../../../../domain/wording';

const FILES_APART = 5;
const HEADINGS_LISTED = 12;

/** How the files were read, so that a user can spot a misreading. Many alike share a line. */
export function describeUnderstanding(files: readonly DetectedLayout[]): string[] {
  if (files.length <= FILES_APART) return files.map(describe);
  const alike = new Map<string, DetectedLayout[]>();
  for (const file of files.map(withoutOwnValues)) {
    const key = JSON.stringify([file.form, file.columns, file.dateOrder]);
    if (!alike.has(key)) alike.set(key, []);
    alike.get(key)!.push(file);
  }
  return [...alike.values()].map((group) => {
    const others = group.length > 1 ? ` and ${plural(group.length - 1, 'more file')}` : '';
    return describe({ ...group.reduce(together), file: group[0]!.file + others });
  });
}

function withoutOwnValues(file: DetectedLayout): DetectedLayout {
  const columns = Object.entries(file.columns).map(([ours, theirs]) => [
    ours,
    file.named.includes(ours) ? '(one for each file)' : theirs,
  ]);
  return { ...file, columns: Object.fromEntries(columns) };
}

function together(a: DetectedLayout, b: DetectedLayout): DetectedLayout {
  const skipped = { ...a.skipped };
  for (const [reason, count] of Object.entries(b.skipped)) {
    skipped[reason] = (skipped[reason] ?? 0) + count;
  }
  return {
    ...a,
    ignored: [...new Set([...a.ignored, ...b.ignored])],
    from: a.from && earlier(a.from, b.from ?? a.from),
    through: a.through && later(a.through, b.through ?? a.through),
    taken: a.taken + b.taken,
    missing: a.missing + b.missing,
    skipped,
  };
}

function describe(understood: DetectedLayout): string {
  const { file, form, columns, ignored, dateOrder, from, through, taken, missing } = understood;
  const mapped = Object.entries(columns).map(([ours, theirs]) =>
    ours === theirs ? ours : `${ours} = ${theirs}`,
  );
  const unused = ignored.slice(0, HEADINGS_LISTED).map((heading) => heading.replace(/\s+/g, ' '));
  const parts = [
    form,
    `columns ${mapped.join(', ')}`,
    unused.length > 0 &&
      `not used: ${unused.join(', ')}${unused.length < ignored.length ? ', ...' : ''}`,
    from && `dates ${from} to ${through} (${dateOrder})`,
    `${plural(taken, 'row')} taken`,
    missing > 0 && `${plural(missing, 'cell')} missing`,
    ...Object.entries(understood.skipped).map(([reason, count]) => `${count} skipped (${reason})`),
  ];
  return `${file}: ${parts.filter(Boolean).join('; ')}.`;
}
