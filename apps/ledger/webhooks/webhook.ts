import {
  webhookAdded,
  webhookRemoved,
  webhookSecretRotated,
  type WebhookSetting,
} from '../../../domain/access/webhooks';
import { DAY_MS } from '../../../domain/calendar/market-date';
import type { Moment } from '../../../domain/calendar/moment';
import { isEvent, type Recorded } from '../../../domain/event';
import { Refusal } from '../../../domain/refusal';
import type { Book, Projection } from '../../../projections/book';
import type { BlobStore } from '../store/log/log-store';
import { JsonStore } from '../store/log/json-store';
import { realTimeOf } from '../../../domain/record/real-time';

export interface Target {
  readonly url: string;
  readonly secret: string;
  /** It answered 410, and is sent nothing more. */
  readonly gone?: boolean;
}

export interface Webhook {
  readonly added: Recorded<WebhookSetting>;
  readonly current: Recorded<WebhookSetting>;
  readonly previous?: Recorded<WebhookSetting>;
}

const REGISTER: Projection<Map<string, Webhook>> = {
  initial: () => new Map(),
  apply(webhooks, event) {
    if (isEvent(event, webhookAdded)) {
      webhooks.set(event.data.webhook, { added: event, current: event });
    } else if (isEvent(event, webhookSecretRotated)) {
      const { added, current } = webhooks.get(event.data.webhook)!;
      webhooks.set(event.data.webhook, { added, current: event, previous: current });
    } else if (isEvent(event, webhookRemoved)) {
      webhooks.delete(event.data.webhook);
    }
  },
};

export const webhooksIn = (book: Book): ReadonlyMap<string, Webhook> => book.project(REGISTER);

/** The current target first. For a day after a rotation, the one before it also signs. */
export function signingTargets({ current, previous }: Webhook, now: Moment): string[] {
  const isRotating = previous && Date.parse(now) - Date.parse(realTimeOf(current)) < DAY_MS;
  return [current.data.target, ...(isRotating ? [previous.data.target] : [])];
}

export const targetsOn = (blobs: BlobStore): JsonStore<Target> => new JsonStore(blobs, 'webhook/');

/** An audit pack holds no secrets, so a ledger restored from one has webhooks without targets. */
export function targetLost(webhook: string): Refusal {
  return new Refusal(
    'webhook-secret-lost',
    `The address and secret of ${webhook} are not in this store.`,
    {
      remedy: 'Remove the webhook and add it again.',
    },
  );
}
