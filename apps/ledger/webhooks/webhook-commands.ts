import { randomUUID } from 'node:crypto';
import { draft, type EventType } from '../../../domain/event';
import { Refusal } from '../../../domain/refusal';
import {
  webhookAdded,
  webhookRemoved,
  webhookSecretRotated,
  type WebhookSetting,
} from '../../../domain/access/webhooks';
import type { Transaction } from '../../../projections/recording/transaction';
import type { LedgerTransaction } from '../core/ledger-transaction';
import type { Command } from '../core/command';
import { Field } from '../core/field-declarations';
import { id, text } from '../core/fields';
import { eraseSecrets } from './erase-secrets';
import { newSecret } from './signature';
import { targetLost, targetsOn, type Webhook, webhooksIn } from './webhook';

const MAX_WEBHOOKS = 200;

class NamedWebhook {
  @Field(id, "The webhook's id")
  id!: string;
}

class AddWebhook extends NamedWebhook {
  @Field(text(2_000), 'The http or https address to which notices are posted')
  url!: string;
}

export const addWebhook: Command<AddWebhook> = {
  name: 'add-webhook',
  summary: 'Send future announcements to an address. Shows the signing secret once',
  roles: ['admin'],
  body: AddWebhook,
  example: { id: 'fund-desk', url: 'https://subscriber.example/notices' },
  async run({ id: webhook, url }, transaction) {
    const webhooks = webhooksIn(transaction.book);
    if (webhooks.has(webhook)) {
      throw new Refusal('webhook-exists', `There is already a webhook ${webhook}.`, {
        field: 'id',
        remedy: 'Choose another id, or remove that webhook first.',
      });
    }
    if (webhooks.size >= MAX_WEBHOOKS) {
      throw new Refusal('too-many-webhooks', `A ledger has at most ${MAX_WEBHOOKS} webhooks.`, {
        remedy: 'Remove one first.',
      });
    }
    const secret = await setTarget(transaction, webhookAdded, webhook, checkedUrl(url));
    return {
      id: webhook,
      secret,
      summary: `Added the webhook ${webhook}. Its secret is shown only now.`,
    };
  },
};

export const rotateWebhookSecret: Command<NamedWebhook> = {
  name: 'rotate-webhook-secret',
  summary: 'Give a webhook a new secret. The old one also signs for another day',
  roles: ['admin'],
  body: NamedWebhook,
  example: { id: 'fund-desk' },
  async run({ id: webhook }, transaction) {
    const target = await targetsOn(transaction.blobs).get(
      existing(transaction, webhook).current.data.target,
    );
    if (!target) throw targetLost(webhook);
    const secret = await setTarget(transaction, webhookSecretRotated, webhook, new URL(target.url));
    return {
      id: webhook,
      secret,
      summary: `The webhook ${webhook} has a new secret, shown only now.`,
    };
  },
};

export const removeWebhook: Command<NamedWebhook> = {
  name: 'remove-webhook',
  summary: 'Stop sending to a webhook, and erase its address and secrets',
  roles: ['admin'],
  body: NamedWebhook,
  example: { id: 'fund-desk' },
  run({ id: webhook }, transaction) {
    existing(transaction, webhook);
    transaction.emit(draft(webhookRemoved, { date: transaction.today }, { webhook }));
    transaction.onceRecorded.push(() => eraseSecrets(transaction, transaction.blobs));
    return { summary: `Removed the webhook ${webhook}.` };
  },
};

export const WEBHOOK_COMMANDS: readonly Command[] = [
  addWebhook,
  rotateWebhookSecret,
  removeWebhook,
];

/** The target goes in the blob store first, under a new name, and counts only once the event lands. */
async function setTarget(
  transaction: LedgerTransaction,
  type: EventType<WebhookSetting>,
  webhook: string,
  { href, origin }: URL,
): Promise<string | undefined> {
  const [target, secret] = [randomUUID(), newSecret()];
  transaction.emit(draft(type, { date: transaction.today }, { webhook, origin, target }));
  if (transaction.dryRun) return undefined;
  await targetsOn(transaction.blobs).put(target, { url: href, secret });
  return secret;
}

function checkedUrl(given: string): URL {
  const url = URL.canParse(given) ? new URL(given) : undefined;
  if (url && /^https?:$/.test(url.protocol) && !url.username && !url.password) return url;
  throw new Refusal(
    'bad-webhook-url',
    'A webhook needs an http or https address with no user name or password.',
    {
      field: 'url',
      remedy: 'The receiver can tell who sent a notice from its signature.',
    },
  );
}

function existing({ book }: Transaction, webhook: string): Webhook {
  const found = webhooksIn(book).get(webhook);
  if (found) return found;
  throw new Refusal('unknown-webhook', `There is no webhook ${webhook}.`, {
    field: 'id',
    remedy: 'List them with `index-ledger webhooks`.',
  });
}
