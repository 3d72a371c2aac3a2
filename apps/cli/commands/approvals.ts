import type { Command } from 'commander';
import type { Declaration } from '../catalogue';
import { withExample } from '../invocation';
import { submit, withWriteOptions } from '../write';

function settling(command: Command, description: string): Command {
  const name = command.name();
  command
    .description(description)
    .argument('<id>', 'the request, as `approvals` lists it')
    .option('--note <text>', 'a remark, for the record');
  return withExample(withWriteOptions(command), `${name} request-1-9f2c`).action(
    (id: string, { note, effect }: { note?: string; effect?: string }) =>
      submit(command, { kind: 'command', command: name, body: { id, note, effect } }),
  );
}

export const approve: Declaration = (command) =>
  settling(command, "Approve another person's request, which is then carried out").option(
    '--effect <digest>',
    'what --preview named, if the effect has changed since the request',
  );

export const reject: Declaration = (command) =>
  settling(command, "Reject another person's request");

export const cancelRequest: Declaration = (command) =>
  settling(command, 'Take back a request of your own');
