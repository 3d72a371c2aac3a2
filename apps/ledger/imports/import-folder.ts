import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { Refusal } from '../../../domain/refusal';
import type { Source } from '../intake/source';
import { KIND_NAMES } from './fact-kinds';
import type { ImportRequest } from './import-files';

/** A folder's `indices.yaml` and its `KIND.csv` files. */
export function filesOfFolder(folder: string): Pick<ImportRequest, 'files' | 'definitions'> {
  const names = readdirSync(folder).sort();
  const source = (name: string): Source => ({ name: join(folder, name), path: join(folder, name) });
  const files = new Map(
    KIND_NAMES.filter((kind) => names.includes(`${kind}.csv`)).map((kind) => [
      kind,
      [source(`${kind}.csv`)],
    ]),
  );
  const definitions = names.find((name) => /^indices\.(ya?ml|json)$/.test(name));
  if (files.size === 0 && !definitions) {
    throw new Refusal('nothing-to-import', `${folder} has no indices.yaml and no KIND.csv.`, {
      remedy: `Name each file after its kind (${KIND_NAMES.join(', ')}), or use \`import KIND FILE\`.`,
    });
  }
  return { files, definitions: definitions === undefined ? undefined : source(definitions) };
}
