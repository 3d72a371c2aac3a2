import type { Declaration } from '../catalogue';
import { withExample } from '../invocation';
import { portArgument, runNode, withNodeOptions } from '../long-running';
import { printLine } from '../print';

const DEFAULT_PORT = 3000;

interface Flags {
  readonly port: number;
  readonly host?: string;
  readonly signIn?: boolean;
}

export const serve: Declaration = (command) =>
  withExample(withNodeOptions(command), 'serve --port 3000 --sign-in')
    .description('Serve the HTTP API and the console')
    .option('--port <port>', '0 takes any free port', portArgument, DEFAULT_PORT)
    .option('--host <address>', 'the address to listen on (default: 127.0.0.1)')
    .option('--sign-in', 'print a one-time link that signs you in to the console')
    .action(({ port, host, signIn }: Flags) =>
      runNode(command, async ({ ledger, actor }, settings) => {
        const { CODE_MINUTES, settingsFrom, startApi } = await import('../../api/main');
        await ledger.view();
        const api = await startApi(ledger, {
          ...settingsFrom(process.env),
          ...settings,
          port,
          host,
        });
        printLine(`Listening on ${api.url}`);
        printLine(`The API is described at ${api.url}/docs`);
        const { demoPeople } = await import('../demo-people');
        for (const person of signIn ? demoPeople(await ledger.view()) : [])
          printLine(`As ${person.name} (${person.roles.join()}): ${api.signInLink(person)}`);
        if (signIn)
          printLine(`Sign in, once, within ${CODE_MINUTES} minutes: ${api.signInLink(actor)}`);
        return api;
      }),
    );
