import { DAY_MS } from '../../../domain/calendar/market-date';
import { Refusal } from '../../../domain/refusal';
import { isReleased } from '../../../projections/announcements';
import { fetchOutbound } from '../core/outbound';
import type { Ledger } from '../store/ledger';
import { noticesIn, type NoticeTask } from './notices-due';
import { signedHeaders } from './signature';
import { signingTargets, targetLost, targetsOn, webhooksIn } from './webhook';

const ANSWER_WITHIN_MS = 15_000;
const GONE = 410;

export class Undelivered extends Refusal {
  constructor(
    { notice, webhook }: NoticeTask,
    cause: string,
    /** How long the subscriber asked to be left alone. */
    readonly retryAfterMs = 0,
  ) {
    super('notice-undelivered', `${notice} was not delivered to ${webhook}: ${cause}.`, {
      remedy: 'It is tried again for about a day. After that, retry the job.',
    });
  }
}

/** Posts one notice to one webhook, and says in words what came of it. */
export async function deliver(ledger: Ledger, task: NoticeTask): Promise<string> {
  const { book, now } = await ledger.view();
  const webhook = webhooksIn(book).get(task.webhook);
  const found = noticesIn(book).find(({ source }) => source.position === task.position);
  if (!webhook || !found) return 'Not sent: the webhook was removed, or the notice cancelled.';
  const { notice } = found;
  // Another node's clock may have been ahead of this one's.
  if (!isReleased(found, now)) throw new Undelivered(task, `it is held until ${notice.releasedAt}`);

  const targets = targetsOn(ledger.storage.store.blobs);
  const [target, old] = await Promise.all(
    signingTargets(webhook, now).map((id) => targets.get(id)),
  );
  if (!target) throw targetLost(task.webhook);
  if (target.gone) throw gone(task);
  const secrets = old ? [target.secret, old.secret] : [target.secret];

  const body = JSON.stringify({ type: notice.kind, timestamp: notice.releasedAt, data: notice });
  const signed = signedHeaders(secrets, notice.id, new Date(now), body);
  const response = await fetchOutbound(target.url, {
    method: 'POST',
    headers: { ...signed, 'content-type': 'application/json', 'user-agent': 'index-ledger' },
    body,
    // Only an admin chooses where a notice goes.
    redirect: 'manual',
    signal: AbortSignal.timeout(ANSWER_WITHIN_MS),
  }).catch((error: Error) => {
    // The message itself could quote the address.
    throw new Undelivered(
      task,
      (error.cause as NodeJS.ErrnoException | undefined)?.code ?? error.name,
    );
  });
  await response.body?.cancel().catch(() => undefined);
  if (response.ok) return `Delivered to ${webhook.current.data.origin}.`;
  if (response.status !== GONE) {
    throw new Undelivered(task, `it answered ${response.status}`, retryAfterMs(response, now));
  }
  await targets.put(webhook.current.data.target, { ...target, gone: true });
  throw gone(task);
}

/** The header gives seconds or a date. At most a day is granted. */
function retryAfterMs({ headers }: Response, now: string): number {
  const given = headers.get('retry-after') ?? '';
  const ms = /^\d+$/.test(given) ? Number(given) * 1000 : Date.parse(given) - Date.parse(now);
  return Math.min(Math.max(ms || 0, 0), DAY_MS);
}

function gone({ notice, webhook }: NoticeTask): Refusal {
  return new Refusal('webhook-gone', `${notice} was not delivered: ${webhook} has answered 410.`, {
    remedy: 'Remove the webhook. Or rotate its secret to resume it, and retry the job.',
  });
}
