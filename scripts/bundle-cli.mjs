// Joins the command line into one file. Finding and reading hundreds of small modules would
// otherwise take longer than a query does. Each module still runs only when it is first imported.
import { transformFile } from '@swc/core';
import { build } from 'esbuild';
import { execFile } from 'node:child_process';
import { chmod, copyFile, writeFile } from 'node:fs/promises';
import { dirname, join, relative } from 'node:path';
import { promisify } from 'node:util';

const root = join(import.meta.dirname, '..');

/** Everyday commands need these. Other packages load from node_modules, when a command needs them. */
const INLINED = /^(commander|decimal\.js|yaml|class-validator|class-transformer)$/;

export async function bundleCli(folder) {
  const source = join(root, 'apps/cli');
  const plugin = {
    name: 'command-line',
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /^[^./]/ }, ({ path, kind, importer }) =>
        kind === 'entry-point' || INLINED.test(path)
          ? undefined
          : { path, external: true, sideEffects: !importer.includes('node_modules') },
      );
      // esbuild cannot write decorators' metadata, which NestJS reads.
      onLoad({ filter: /\.ts$/ }, async ({ path }) => {
        const { code } = await transformFile(path, { cwd: root, module: { type: 'es6' } });
        // A module's `__dirname` stays that of its own compiled file.
        const own = JSON.stringify(relative(source, dirname(path)));
        return {
          contents: code.replaceAll('__dirname', `require('node:path').join(__dirname, ${own})`),
        };
      });
    },
  };
  const { outputFiles } = await build({
    entryPoints: [join(source, 'main.ts')],
    write: false,
    banner: { js: '(function (require, module, exports, __dirname) { "use strict";' },
    footer: { js: '})' },
    bundle: true,
    platform: 'node',
    // A package's ES modules can be cut down to what is used.
    mainFields: ['es2015', 'module', 'main'],
    supported: { 'dynamic-import': false },
    target: 'node20',
    minifyWhitespace: true,
    lineLimit: 200,
    plugins: [plugin],
    logLevel: 'error',
  });
  // In pure ASCII it is read without decoding, and takes half the memory.
  const ascii = outputFiles[0].text.replace(
    /[\u0080-\uffff]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  await writeFile(join(folder, 'bundle.js'), ascii);
  await copyFile(join(import.meta.dirname, 'cli-launcher.js'), join(folder, 'main.js'));
  await chmod(join(folder, 'main.js'), 0o755);
  await promisify(execFile)(process.execPath, [
    join(import.meta.dirname, 'cli-bytecode.mjs'),
    folder,
  ]).catch(({ stderr }) => console.warn(`The command line may start more slowly.\n${stderr}`));
}
