import type { Command } from 'commander';
import type { Command as LedgerCommand } from '../../ledger/core/command';
import {
  addWebhook,
  removeWebhook,
  rotateWebhookSecret,
} from '../../ledger/webhooks/webhook-commands';
import type { Declaration } from '../catalogue';
import { withExample } from '../invocation';
import { submit, withWriteOptions } from '../write';

const ADD_EXAMPLE = 'webhook add fund-desk https://subscriber.example/notices';

function declare(command: Command, recorded: LedgerCommand, example: string): void {
  withExample(withWriteOptions(command), example)
    .description(recorded.summary)
    .action(() => {
      const [id, url] = command.args;
      const body = { id, ...(url !== undefined && { url }) };
      return submit(command, { kind: 'command', command: recorded.name, body });
    });
}

export const webhook: Declaration = (command) => {
  withExample(command, ADD_EXAMPLE).description(
    'Add, re-key and remove the webhooks that notices are sent to. `webhooks` lists them',
  );
  declare(command.command('add <id> <url>'), addWebhook, ADD_EXAMPLE);
  declare(command.command('rotate <id>'), rotateWebhookSecret, 'webhook rotate fund-desk');
  declare(command.command('remove <id>'), removeWebhook, 'webhook remove fund-desk');
};
