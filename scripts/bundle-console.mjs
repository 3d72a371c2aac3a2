// Bundles the console with its libraries, so that a browser needs nothing but this server.
import { build } from 'esbuild';
import { copyFile } from 'node:fs/promises';
import { join } from 'node:path';

const root = join(import.meta.dirname, '..');

/** Their licences ask to travel with their code. */
const LIBRARIES = ['preact', 'uplot'];

export async function bundleConsole(outdir) {
  await build({
    absWorkingDir: join(root, 'apps/console'),
    entryPoints: {
      console: 'main.tsx',
      index: 'index.html',
      icon: 'icon.svg',
    },
    outdir,
    bundle: true,
    minify: true,
    format: 'esm',
    target: 'es2023',
    loader: { '.html': 'copy', '.svg': 'copy' },
    logLevel: 'error',
  });
  for (const name of LIBRARIES)
    await copyFile(join(root, 'node_modules', name, 'LICENSE'), join(outdir, `LICENSE-${name}`));
}
