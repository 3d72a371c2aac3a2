import { webhookAdded, webhookSecretRotated } from '../../../domain/access/webhooks';
import { isEvent } from '../../../domain/event';
import type { Projection } from '../../../projections/book';
import type { View } from '../../../projections/view';
import type { BlobStore } from '../store/log/log-store';
import { signingTargets, targetsOn, webhooksIn } from './webhook';

const EVERY_TARGET: Projection<Set<string>> = {
  initial: () => new Set(),
  apply(targets, event) {
    if (isEvent(event, webhookAdded) || isEvent(event, webhookSecretRotated))
      targets.add(event.data.target);
  },
};

/** Erases the addresses and secrets that will never sign again. One not yet in the log is left. */
export async function eraseSecrets({ book, now }: View, blobs: BlobStore): Promise<void> {
  const unused = new Set(book.project(EVERY_TARGET));
  for (const webhook of webhooksIn(book).values()) {
    for (const target of signingTargets(webhook, now)) unused.delete(target);
  }
  if (unused.size === 0) return;
  const targets = targetsOn(blobs);
  for (const id of await targets.ids()) if (unused.has(id)) await targets.remove(id);
}
