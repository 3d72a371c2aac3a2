import { type Command, InvalidArgumentError } from 'commander';
import { ROLES } from '../../../domain/event';
import { createToken, revokeToken } from '../../ledger/access/token-commands';
import { tokens } from '../../ledger/access/token-list';
import type { Declaration } from '../catalogue';
import { withExample } from '../invocation';
import { submit, withWriteOptions } from '../write';
import { declareQuery } from './query';

function addRole(role: string, earlier: readonly string[] = []): string[] {
  if (ROLES.some((each) => each === role)) return [...earlier, role];
  throw new InvalidArgumentError(`Give one of: ${ROLES.join(', ')}.`);
}

function declareCreate(command: Command): void {
  command
    .description('Print a new bearer token. It is shown only this once')
    .requiredOption('--role <role>', `one of ${ROLES.join(', ')}; repeatable`, addRole)
    .requiredOption('--name <name>', 'who will use it; their events are recorded under this name')
    .option('--days <days>', 'how long it lasts (default: 90)')
    .option('--expires <time>', 'when it expires, in place of --days')
    .option('--family <ids...>', 'for a subscriber: show only these families');
  withExample(withWriteOptions(command), 'token create --role auditor --name "Internal audit"');
  command.action(
    ({ role: roles, name, days, expires, family: families }: Record<string, unknown>) =>
      submit(command, {
        kind: 'command',
        command: createToken.name,
        body: { name, roles, days, expires, families },
      }),
  );
}

function declareRevoke(command: Command): void {
  command
    .description(revokeToken.summary)
    .argument('<id>', 'the id that `token list` shows')
    .option('--reason <text>', 'why it is revoked');
  withExample(withWriteOptions(command), 'token revoke 3f9a1c0b7d2e --reason "Left the committee"');
  command.action((id: string, { reason }: { reason?: string }) =>
    submit(command, { kind: 'command', command: revokeToken.name, body: { token: id, reason } }),
  );
}

export const token: Declaration = (command) => {
  withExample(command, 'token create --role operator --name "Price feed"', 'token list');
  command.description('Create, list and revoke the bearer tokens of the HTTP API');
  declareCreate(command.command('create'));
  declareQuery(command.command('list'), tokens, 'token list');
  declareRevoke(command.command('revoke'));
};
