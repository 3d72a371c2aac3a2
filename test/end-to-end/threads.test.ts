import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { cli } from '../support/cli';
import { scratch } from '../support/scratch';
import { client } from '../support/server';
import { startServer } from '../support/servers/process';
import { SMALL_MARKET } from '../support/small-market';

/** Node loads this into every thread. It notes the module of each result that a thread sends. */
const WITNESS = `
const { parentPort, workerData } = require('node:worker_threads');
if (workerData?.file) {
  const { postMessage } = parentPort;
  parentPort.postMessage = (reply) => {
    if ('result' in reply) require('node:fs').appendFileSync(__dirname + '/seen', workerData.file + '\\n');
    postMessage.call(parentPort, reply);
  };
}`;

test('the built server answers queries and writes on other threads', async () => {
  const folder = scratch({ 'witness.js': WITNESS, seen: '' });
  const { ok, environment } = cli();
  ok('init');
  ok('import', scratch(SMALL_MARKET));
  const token = ok('token', 'create', '--role', 'operator', '--name', 'Operator').trim();
  const preload = `--require ${JSON.stringify(join(folder, 'witness.js'))}`;
  const { url } = await startServer({ ...environment, NODE_OPTIONS: preload });

  const operator = client(url, token);
  await operator.command('publish');
  expect(await operator.rows('/v1/indices/pair/levels')).toMatchObject([
    { published: '1000.00' },
    { published: '1100.00' },
  ]);
  const seen = readFileSync(join(folder, 'seen'), 'utf8').trim().split('\n');
  expect(seen.map((file) => basename(file))).toEqual(['perform.js', 'answer-reading.js']);
});
