// Bundles the console with its libraries, so that a browser needs nothing but this server.
import { build } from 'esbuild';
import { join } from 'node:path';

const source = join(import.meta.dirname, '../apps/console');

export async function bundleConsole(outdir) {
  await build({
    absWorkingDir: source,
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
}
