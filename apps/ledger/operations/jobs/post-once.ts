import type { Actor } from '../../../../domain/event';
import { requestOf, usedBy } from '../../core/idempotency';
import type { Ledger } from '../../store/ledger';
import { releasedIdentity } from '../../writes/released-keys';
import { commandOf, contentOf } from '../../writes/write-request';
import type { JobStatus } from './job';
import type { JobStore } from './job-store';
import type { Task, WriteTask } from './task';

/**
 * The job for a task, or nothing if its idempotency key belongs to another request. The log says
 * whose a key is. Until it does, a job holds the key only for as long as it may yet record.
 */
export async function postOnce(
  ledger: Ledger,
  jobStore: JobStore,
  task: Task,
  actor: Actor,
): Promise<JobStatus | undefined> {
  if (!isKeyed(task)) return jobStore.post(task, actor);
  const asked = identityOf(task, actor);
  const recorded = usedBy(ledger, (await ledger.view()).book, asked)?.request?.body;
  if (recorded && recorded !== asked.body && recorded !== releasedIdentity(task, actor)?.body)
    return undefined;

  // Each job names the place of the next under its key, so that racing senders agree on one.
  let place = asked.key;
  for (;;) {
    const posted = await jobStore.post(task, actor, place);
    const { id, task: held } = posted.job;
    if (isKeyed(held) && identityOf(held, actor).body === asked.body) return posted;
    if (!recorded && !('finishedAt' in posted.status)) return undefined;
    place = `${asked.key}-${id}`;
  }
}

const isKeyed = (task: Task): task is WriteTask =>
  'idempotency' in task && task.idempotency !== undefined && !task.dryRun;

function identityOf(task: WriteTask, actor: Actor): NonNullable<ReturnType<typeof requestOf>> {
  const idempotency = { key: task.idempotency!.key, body: contentOf(task) };
  return requestOf({ actor, command: commandOf(task), idempotency })!;
}
