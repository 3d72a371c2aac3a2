import { createHash } from 'node:crypto';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { CHUNK_BYTES, chunksOf, diskFile, stampOf, statOf } from '../../intake/files/disk';
import { listFiles } from '../../intake/files/open-files';
import type { Source } from '../../intake/source';
import { Findings } from '../../intake/tables/findings';
import { inScratchFolder } from '../../store/scratch-folder';
import type { ImportFiles } from './import-files';

export interface HashedFile {
  /** What its sender calls it. */
  readonly name: string;
  /** Of its bytes as they were sent, in hexadecimal. */
  readonly sha256: string;
}

/** One that lies on this machine's disk, and can be read again. */
export type LocalFile = HashedFile & Source;

export const filesIn = <File>({ files, definitions }: ImportFiles<File>): File[] => [
  ...Object.values(files).flat(),
  ...(definitions ? [definitions] : []),
];

/** An import's files, each exchanged for another form of it. */
export async function exchangeFiles<From, To>(
  { files, definitions }: ImportFiles<From>,
  exchange: (file: From) => Promise<To>,
): Promise<{ files: Record<string, To[]>; definitions: To | undefined }> {
  const exchanged: Record<string, To[]> = {};
  for (const [kind, ofKind] of Object.entries(files)) {
    exchanged[kind] = [];
    for (const file of ofKind) exchanged[kind].push(await exchange(file));
  }
  return { files: exchanged, definitions: definitions && (await exchange(definitions)) };
}

/** Replaces each folder by its files, and hashes them all. A pipe is saved while the work lasts. */
export function withHashedFiles<Result>(
  named: ImportFiles,
  work: (hashed: ImportFiles<LocalFile>) => Promise<Result>,
): Promise<Result> {
  const findings = new Findings({});
  for (const warning of named.warnings ?? []) findings.warn(warning);
  const files = Object.fromEntries(
    Object.entries(named.files).map(([kind, sources]) => [kind, listFiles(sources, findings.warn)]),
  );
  const listed = { ...named, files, warnings: findings.reading().warnings };

  const hashAll = async (scratch?: string): Promise<Result> => {
    let copies = 0;
    const room = Buffer.allocUnsafeSlow(CHUNK_BYTES);
    const hashed = await exchangeFiles<Source, LocalFile>(listed, async (source) => {
      const file = await diskFile(source);
      const path = file.path ?? join(scratch!, String(copies++));
      if (!file.path) await writeFile(path, file.chunks());
      const stamp = file.path && stampOf(source);
      const hash = createHash('sha256');
      for await (const chunk of chunksOf({ name: file.name, path }, room)) hash.update(chunk);
      return { name: file.name, path, stamp, sha256: hash.digest('hex') };
    });
    return work({ ...listed, ...hashed });
  };
  const hasPipe = filesIn<Source>(listed).some((source) => !statOf(source).isFile());
  return hasPipe ? inScratchFolder(hashAll) : hashAll();
}
