import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, open, rename, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { Refusal, unlessRefused } from '../../../../domain/refusal';
import type { Ledger } from '../../store/ledger';
import type { Progress } from '../../../../projections/progress';
import type { Checkpoint } from '../../store/proof/checkpoint';
import { treeOf } from '../../store/proof/ledger-tree';
import { type PackFile, packOf } from './pack-files';
import { PACK, PackFolder } from './pack-folder';

/** Writes an audit pack into a folder. An earlier pack there stays whole until the new one is. */
export async function exportPack(
  ledger: Ledger,
  folder: string,
  knownAt?: string,
  progress?: Progress,
  warn?: (message: string) => void,
): Promise<Checkpoint> {
  const { checkpoint, files } = await packOf(ledger, knownAt, progress, warn);
  requireReplaceable(ledger, folder, checkpoint);
  const staging = join(folder, `.unfinished-${randomUUID()}`);
  try {
    const names: string[] = [];
    for await (const file of files) {
      await writeDurably(staging, file);
      names.push(file.name);
    }
    for (const name of names) {
      await mkdir(dirname(join(folder, name)), { recursive: true });
      await rename(join(staging, name), join(folder, name));
    }
  } finally {
    if (existsSync(staging)) await rm(staging, { recursive: true });
  }
  return checkpoint;
}

/** Only a pack that the new one extends may be replaced. Any other may be the only evidence there is. */
function requireReplaceable(ledger: Ledger, folder: string, { size }: Checkpoint): void {
  if (!Object.values(PACK).some((name) => existsSync(join(folder, name)))) return;
  const held = unlessRefused(() => new PackFolder(folder).checkpoint());
  if (held && held.size <= size && treeOf(ledger, size).root(held.size).equals(held.root)) return;
  throw new Refusal(
    'folder-in-use',
    `${folder} holds files of a pack that this one does not extend.`,
    { remedy: 'Export to a new folder. Nothing was written.' },
  );
}

async function writeDurably(folder: string, { name, chunks }: PackFile): Promise<void> {
  await mkdir(dirname(join(folder, name)), { recursive: true });
  const file = await open(join(folder, name), 'wx');
  try {
    for (const chunk of chunks) await file.writeFile(chunk);
    await file.sync();
  } finally {
    await file.close();
  }
}
