import { DAY_MS } from '../../../domain/calendar/market-date';
import { Refusal } from '../../../domain/refusal';
import { isReleased } from '../../../projections/announcements';
import type { Ledger } from '../store/ledger';
import { noticesIn, type NoticeTask } from './notices-due';
import { signedHeaders } from './signature';
import { targetLost, targetsOn, webhooksIn } from './webhook';

const ANSWER_WITHIN_MS = 10_000;

/** Posts one notice to one webhook, and says in words what came of it. */
export async function deliver(ledger: Ledger, task: NoticeTask): Promise<string> {
  const { book, now } = await ledger.view();
  const webhook = webhooksIn(book).get(task.webhook);
  const notice = noticesIn(book).find(({ source }) => source.position === task.position)?.notice;
  if (!webhook || !notice) return 'Not sent: the webhook was removed, or the notice cancelled.';
  // Another node's clock may have been ahead of this one's.
  if (!isReleased(notice, now)) throw undelivered(task, `it is held until ${notice.releasedAt}`);

  const { current, previous } = webhook;
  const targets = targetsOn(ledger.storage.store.blobs);
  const target = await targets.get(current.data.target);
  if (!target) throw targetLost(task.webhook);
  const isRotating = previous && Date.parse(now) - Date.parse(current.recordedAt) < DAY_MS;
  const old = isRotating ? await targets.get(previous.data.target) : undefined;
  const secrets = old ? [target.secret, old.secret] : [target.secret];

  const body = JSON.stringify({ type: notice.kind, timestamp: notice.releasedAt, data: notice });
  const signed = signedHeaders(secrets, notice.id, new Date(now), body);
  const response = await fetch(target.url, {
    method: 'POST',
    headers: { ...signed, 'content-type': 'application/json', 'user-agent': 'index-ledger' },
    body,
    // Only an admin chooses where a notice goes.
    redirect: 'manual',
    signal: AbortSignal.timeout(ANSWER_WITHIN_MS),
  }).catch((error: Error) => {
    // The message itself could quote the address.
    throw undelivered(task, (error.cause as NodeJS.ErrnoException | undefined)?.code ?? error.name);
  });
  await response.body?.cancel().catch(() => undefined);
  if (!response.ok) throw undelivered(task, `it answered ${response.status}`);
  return `Delivered to ${current.data.origin}.`;
}

function undelivered({ notice, webhook }: NoticeTask, cause: string): Refusal {
  return new Refusal('notice-undelivered', `${notice} was not delivered to ${webhook}: ${cause}.`, {
    sort: 'unavailable',
    remedy: 'It is tried again for about a day. After that, retry the job.',
  });
}
