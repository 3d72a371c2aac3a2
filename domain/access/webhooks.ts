import { eventType } from '../event';

/** The log names only the host. The rest of an address can be as secret as the signing key. */
export interface WebhookSetting {
  readonly webhook: string;
  readonly origin: string;
  /** Where its `Target` is in the blob store. */
  readonly target: string;
}

export const webhookAdded = eventType('webhook-added').of<WebhookSetting>({
  kind: 'governance',
  meaning: 'A receiver of notices was added. The log names only its host.',
  describe: ({ webhook, origin }) => `The webhook ${webhook} was added, sending to ${origin}`,
});

export const webhookSecretRotated = eventType('webhook-secret-rotated').of<WebhookSetting>({
  kind: 'governance',
  meaning: 'A webhook was given a new signing secret.',
  describe: ({ webhook }) => `The webhook ${webhook} was given a new secret`,
});

export const webhookRemoved = eventType('webhook-removed').of<{ readonly webhook: string }>({
  kind: 'governance',
  meaning: 'A webhook was removed.',
  describe: ({ webhook }) => `The webhook ${webhook} was removed`,
});
