// Plain JavaScript, as it is also the thread's entry, and stays loaded between test files.
const { once } = require('node:events');
const threads = require('node:worker_threads');

/** Runs one command line as the built product's `main` does, and gives what a process would. */
async function perform({ env, args }) {
  const printed = { stdout: [], stderr: [] };
  for (const [name, chunks] of Object.entries(printed))
    process[name].write = (chunk) => chunks.push(Buffer.from(chunk)) > 0;
  for (const name of Object.keys(process.env)) delete process.env[name];
  Object.assign(process.env, env);
  process.exitCode = 0;
  const { run } = require('../../dist/apps/cli/program');
  const status = await run(args, require('../../package.json').version);
  const [stdout, stderr] = Object.values(printed).map((chunks) => `${Buffer.concat(chunks)}`);
  return { status: process.exitCode || status, stdout, stderr };
}

function serve() {
  let turn = Promise.resolve();
  let fail;
  process.on('uncaughtException', (error) => fail(error));
  threads.parentPort.on('message', ({ port, answered, ...request }) => {
    turn = turn.then(async () => {
      const ended = new Promise((resolve, reject) =>
        perform(request).then(resolve, (fail = reject)),
      );
      port.postMessage(
        await ended.catch((error) => ({ status: null, stdout: '', stderr: error.stack })),
      );
      Atomics.store(answered, 0, 1);
      Atomics.notify(answered, 0);
    });
  });
}

const PATIENCE_MS = 300_000;
let thread;

function send(env, args) {
  (thread ??= new threads.Worker(__filename)).unref();
  const { port1: reply, port2: port } = new threads.MessageChannel();
  const answered = new Int32Array(new SharedArrayBuffer(4));
  thread.postMessage({ env: { ...env }, args, port, answered }, [port]);
  return { reply, answered };
}

/** Leaves this thread free meanwhile, so that its servers can answer the command. */
async function runOnThread(env, args) {
  const { reply } = send(env, args);
  const [ended] = await once(reply, 'message');
  reply.close();
  return ended;
}

function runOnThreadSync(env, args, cwd) {
  const before = process.cwd();
  process.chdir(cwd);
  const { reply, answered } = send(env, args);
  Atomics.wait(answered, 0, 0, PATIENCE_MS);
  process.chdir(before);
  const received = threads.receiveMessageOnPort(reply);
  reply.close();
  if (!received) throw new Error(`index-ledger ${args.join(' ')} did not end.`);
  return received.message;
}

if (require.main === module) serve();
module.exports = { runOnThread, runOnThreadSync };
