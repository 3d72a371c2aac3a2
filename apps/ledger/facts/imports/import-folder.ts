import { join } from 'node:path';
import { Refusal } from '../../../../domain/refusal';
import { namesIn } from '../../intake/files/disk';
import { isLitter } from '../../intake/files/open-files';
import type { Source } from '../../intake/source';
import { KIND_NAMES } from '../../../../domain/catalogue/fact-kinds';
import type { ImportFiles } from './import-files';

export const DEFINITIONS_FILE = /^indices\.(ya?ml|json)$/i;

/** `Prices.csv.gz`, `company_events.xlsx` and the folder `prices` are all named after a kind. */
export const kindOf = (name: string): string =>
  name
    .toLowerCase()
    .replace(/(\.(csv|tsv|txt|xlsx?|xlsm|ods|zip|gz))+$/, '')
    .replace(/[_ ]/g, '-');

/** A folder's `indices.yaml`, and its files and folders that are named after a kind. */
export function filesOfFolder(folder: string): ImportFiles {
  const files = new Map<string, Source[]>();
  const leftOut: string[] = [];
  let definitions: Source | undefined;
  for (const name of namesIn({ name: folder, path: folder })) {
    const source = { name: join(folder, name), path: join(folder, name) };
    const kind = kindOf(name);
    if (KIND_NAMES.includes(kind)) files.set(kind, [...(files.get(kind) ?? []), source]);
    else if (DEFINITIONS_FILE.test(name) && !definitions) definitions = source;
    else if (!isLitter(name)) leftOut.push(name);
  }
  if (files.size === 0 && !definitions) {
    throw new Refusal('nothing-to-import', `${folder} has no indices.yaml and no KIND.csv.`, {
      remedy: `Name each file after its kind (${KIND_NAMES.join(', ')}), or use \`import KIND ${folder}\`.`,
    });
  }
  const listed = leftOut.slice(0, 20).join(', ') + (leftOut.length > 20 ? ' and more' : '');
  const warning = `Left out of ${folder}: ${listed}. Only one indices.yaml and what is named after a kind are read.`;
  return {
    files: Object.fromEntries(files),
    definitions,
    warnings: leftOut.length > 0 ? [warning] : [],
  };
}
