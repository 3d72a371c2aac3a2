// Joins the compiled command line into one file. Finding and reading a hundred small modules would
// otherwise take longer than a query does. Each module still runs only when it is first required.
import { build } from 'esbuild';
import { chmod, copyFile, readFile, writeFile } from 'node:fs/promises';
import { dirname, join, relative } from 'node:path';
import { Script } from 'node:vm';

/** Every command needs these. Other packages load from node_modules, when a command needs them. */
const INLINED = /^(commander|decimal\.js)$/;

export async function bundleCli(entry) {
  const plugin = {
    name: 'command-line',
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /^[^./]/ }, ({ path, kind }) =>
        kind === 'entry-point' || INLINED.test(path) ? undefined : { path, external: true },
      );
      // A module's `__dirname` stays that of its own compiled file.
      onLoad({ filter: /\.js$/ }, async ({ path }) => {
        const own = JSON.stringify(relative(dirname(entry), dirname(path)));
        const code = await readFile(path, 'utf8');
        return {
          contents: code.replaceAll('__dirname', `require('node:path').join(__dirname, ${own})`),
        };
      });
    },
  };
  const bundle = join(dirname(entry), 'bundle.js');
  await build({
    entryPoints: [entry],
    outfile: bundle,
    banner: { js: '(function (require, module, exports, __dirname) {' },
    footer: { js: '})' },
    bundle: true,
    platform: 'node',
    target: 'node20',
    minifyWhitespace: true,
    lineLimit: 200,
    plugins: [plugin],
    logLevel: 'error',
  });
  // In pure ASCII it is read without decoding, and takes half the memory.
  const source = (await readFile(bundle, 'utf8')).replace(
    /[\u0080-\uffff]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  await writeFile(bundle, source);
  const script = new Script(source, { filename: bundle });
  await writeFile(join(dirname(entry), 'bundle.bytecode'), script.createCachedData());
  await copyFile(join(import.meta.dirname, 'cli-launcher.js'), entry);
  await chmod(entry, 0o755);
}
