import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { brotliDecompressSync } from 'node:zlib';
import { scratch } from '../support/scratch';

type FrozenFiles = Record<string, Buffer>;

/** The files of a folder by name. One that ends in `.br` is unpacked, and loses that ending. */
export const frozenFiles = (folder: string): FrozenFiles =>
  Object.fromEntries(
    readdirSync(folder).map((name) => {
      const content = readFileSync(join(folder, name));
      return name.endsWith('.br')
        ? [name.slice(0, -'.br'.length), brotliDecompressSync(content)]
        : [name, content];
    }),
  );

/** A new data folder with the log and the signing key that are among them. */
export const dataFolderOf = (files: FrozenFiles): string =>
  scratch(
    Object.fromEntries(
      Object.entries(files).filter(([name]) => ['ledger.db', 'signing-key.pem'].includes(name)),
    ),
  );
