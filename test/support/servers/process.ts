import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { MAIN, needsProcess } from '../cli';
import { runOnThread } from '../cli-thread';
import { printed, stopChild } from './ports';

const children = new Set<ReturnType<typeof spawn>>();
afterAll(() => Promise.all([...children].map((child) => stopChild(child, 'SIGKILL'))));

/** Starts the built command line without waiting, so that servers in this process can answer it. */
export function start(env: NodeJS.ProcessEnv, ...args: string[]) {
  return watch(spawn(process.execPath, [MAIN, ...args], { env }));
}

/** Starts a script that can `require` the built product's modules by their paths. */
export function startScript(script: string, ...args: string[]) {
  return watch(spawn(process.execPath, ['-e', script, ...args], { cwd: join(MAIN, '../../..') }));
}

function watch(child: ChildProcessWithoutNullStreams) {
  children.add(child);
  const output = { stdout: '', stderr: '' };
  child.stdout.on('data', (chunk) => (output.stdout += chunk));
  child.stderr.on('data', (chunk) => (output.stderr += chunk));
  const ended = once(child, 'close').then(([status]) => {
    children.delete(child);
    return { status, ...output };
  });
  return { child, output, ended, stop: (signal: NodeJS.Signals) => (child.kill(signal), ended) };
}

/** Runs a command that must succeed, and gives its standard output. */
export async function ok(env: NodeJS.ProcessEnv, ...args: string[]) {
  const { status, stdout, stderr } = await (needsProcess(env)
    ? start(env, ...args).ended
    : runOnThread(env, args));
  if (status !== 0) throw new Error(`index-ledger ${args.join(' ')} exited ${status}:\n${stderr}`);
  return stdout;
}

export async function startWorker(env: NodeJS.ProcessEnv, ...args: string[]) {
  const worker = start(env, 'worker', '--port', '0', ...args);
  const [, port] = await printed(worker.child, /"port":(\d+)/);
  return { ...worker, url: `http://127.0.0.1:${port}` };
}

export async function startServer(env: NodeJS.ProcessEnv, ...args: string[]) {
  const server = start(env, 'serve', '--port', '0', ...args);
  const [, url] = await printed(server.child, /Listening on (\S+)\n/);
  return { ...server, url: url! };
}

/** Asks until the answer is truthy, for at most a minute and a half. */
export async function eventually<Answer>(ask: () => Answer | Promise<Answer>) {
  for (const deadline = Date.now() + 90_000; Date.now() < deadline; await sleep(50)) {
    const answer = await ask();
    if (answer) return answer as Exclude<NonNullable<Answer>, false>;
  }
  throw new Error(`Never came true: ${ask}`);
}
