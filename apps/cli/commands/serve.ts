import { InvalidArgumentError } from 'commander';
import type { Declaration } from '../catalogue';
import { withExample, withLedger } from '../invocation';
import { printLine } from '../print';

const DEFAULT_PORT = 3000;
const STOP_SIGNALS = ['SIGINT', 'SIGTERM'] as const;

interface Flags {
  readonly port: number;
  readonly host?: string;
  readonly signIn?: boolean;
}

function portArgument(text: string): number {
  if (/^\d{1,5}$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new InvalidArgumentError('Give a port from 0 to 65535.');
}

/** The first signal asks for an orderly stop. A second finds no listener, and ends the process. */
export function stopRequested(): Promise<void> {
  return new Promise((resolve) => {
    const stop = (): void => {
      for (const signal of STOP_SIGNALS) process.off(signal, stop);
      resolve();
    };
    for (const signal of STOP_SIGNALS) process.on(signal, stop);
  });
}

export const serve: Declaration = (command) =>
  withExample(command, 'serve --port 3000 --sign-in')
    .description('Serve the HTTP API and the console')
    .option('--port <port>', '0 takes any free port', portArgument, DEFAULT_PORT)
    .option('--host <address>', 'the address to listen on (default: 127.0.0.1)')
    .option('--sign-in', 'print a one-time link that signs you in to the console')
    .action(({ port, host, signIn }: Flags) =>
      withLedger(command, async ({ ledger, actor }) => {
        const { CODE_MINUTES, settingsFrom, startApi } = await import('../../api/main');
        await ledger.view();
        const api = await startApi(ledger, { ...settingsFrom(process.env), port, host });
        const stopped = stopRequested();
        printLine(`Listening on ${api.url}`);
        printLine(`The API is described at ${api.url}/docs`);
        if (signIn)
          printLine(`Sign in, once, within ${CODE_MINUTES} minutes: ${api.signInLink(actor)}`);
        await stopped;
        await api.close();
      }),
    );
