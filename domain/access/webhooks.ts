import type { EventType } from '../event';

/** The log names only the host. The rest of an address can be as secret as the signing key. */
export interface WebhookSetting {
  readonly webhook: string;
  readonly origin: string;
  /** Where its `Target` is in the blob store. */
  readonly target: string;
}

export const webhookAdded: EventType<WebhookSetting> = {
  type: 'webhook-added',
  kind: 'governance',
  describe: ({ webhook, origin }) => `The webhook ${webhook} was added, sending to ${origin}`,
};

export const webhookSecretRotated: EventType<WebhookSetting> = {
  type: 'webhook-secret-rotated',
  kind: 'governance',
  describe: ({ webhook }) => `The webhook ${webhook} was given a new secret`,
};

export const webhookRemoved: EventType<{ readonly webhook: string }> = {
  type: 'webhook-removed',
  kind: 'governance',
  describe: ({ webhook }) => `The webhook ${webhook} was removed`,
};

export const WEBHOOK_EVENTS = [webhookAdded, webhookSecretRotated, webhookRemoved];
