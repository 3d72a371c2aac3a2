// Saves bytecode for the bundled command line. V8 compiles a function when it is first called, so a
// day's commands are first run on an example. Loading bytecode takes time too, so reading has its own.
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { Script } from 'node:vm';

const RUNS = {
  writing: [
    'init',
    'import opening',
    'import prices prices.csv',
    'publish',
    'import actions missed-split.csv --correct missed-event --note Missed',
    'recalculate',
  ],
  reading: ['rebuild', 'levels three', 'constituents three --on 2019-07-02'],
};

const folder = process.argv[2];
const bundle = join(folder, 'bundle.js');
const data = mkdtempSync(join(tmpdir(), 'index-ledger-'));
process.env.INDEX_LEDGER_STORE = process.env.INDEX_LEDGER_QUEUE = '';
process.chdir(join(import.meta.dirname, '../examples/walk-through'));
try {
  for (const [use, commands] of Object.entries(RUNS)) {
    const script = new Script(readFileSync(bundle, 'latin1'), { filename: `bundle.js?${use}` });
    for (const command of commands) {
      process.argv = [process.execPath, bundle, '--data', data, ...command.split(' ')];
      script.runInThisContext()(createRequire(bundle), {}, {}, folder);
      // The command has ended when nothing is left to wait for.
      await setImmediate();
      await once(process, 'beforeExit');
    }
    writeFileSync(join(folder, `${use}.bytecode`), script.createCachedData());
  }
} finally {
  rmSync(data, { recursive: true, force: true });
}
