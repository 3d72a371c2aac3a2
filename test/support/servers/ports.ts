import { type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';

export const LOOPBACK = '127.0.0.1';

export async function freePort() {
  const server = createServer().listen(0, LOOPBACK);
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** Waits for a child to print something, and fails with its output if it exits first. */
export function printed(child: ChildProcess, pattern: RegExp) {
  return new Promise<RegExpExecArray>((resolve, reject) => {
    let output: string | undefined = '';
    const hear = (chunk: Buffer) => {
      if (output === undefined) return;
      const match = pattern.exec((output += chunk));
      if (!match) return;
      output = undefined;
      resolve(match);
    };
    child.stdout?.on('data', hear);
    child.stderr?.on('data', hear);
    child.once('error', reject);
    child.once('close', (code) => reject(new Error(`Exited with ${code}: ${output}`)));
  });
}

export async function stopChild(child: ChildProcess | undefined, signal: NodeJS.Signals) {
  if (!child || child.exitCode !== null || child.signalCode !== null) return child?.exitCode;
  child.kill(signal);
  return (await once(child, 'exit'))[0];
}
