import { DAY_MS } from '../../../../domain/calendar/market-date';
import type { Actor } from '../../../../domain/event';
import { toFailure } from '../../../../domain/failure';
import type { View } from '../../../../projections/view';
import { emailsDue } from '../../mail/emails-due';
import type { Ledger } from '../../store/ledger';
import { pause } from '../../store/log/outage';
import { eraseSecrets } from '../../webhooks/erase-secrets';
import { noticesDue } from '../../webhooks/notices-due';
import { endOfDayDue } from './end-of-day';
import { type JobStore, KEPT_DAYS } from './job-store';
import type { JobQueue, Offer } from './job-queue';
import type { JobSettings } from './jobs';
import type { Pace } from './pace';
import type { DueTask } from './task';

export const SCHEDULER: Actor = { name: 'scheduler', roles: ['operator'] };

/**
 * At each beat, posts the work that the log calls for and offers the queue each job that is due.
 * That is how a queue that was emptied fills again.
 */
export class Dispatcher {
  private readonly stopping = new AbortController();
  private readonly running: Promise<void>;
  private posted = new Set<string>();
  private emails: { readonly at: string; readonly due: DueTask[] } | undefined;
  private tidiedAt = 0;
  private lastFault: string | undefined;

  constructor(
    private readonly ledger: Ledger,
    private readonly jobStore: JobStore,
    private readonly queue: JobQueue,
    private readonly settings: JobSettings & { readonly pace: Pace },
  ) {
    this.running = this.run();
  }

  async stop(): Promise<void> {
    this.stopping.abort();
    await this.running;
  }

  private async run(): Promise<void> {
    const { beatMs } = this.settings.pace;
    for (const { signal } = this.stopping; !signal.aborted; await pause(beatMs, signal)) {
      // Each step stands alone: a fault in one must not starve the others.
      const faults = [];
      for (const step of [this.postDue, this.offerUnfinished, this.tidy]) {
        faults.push(await step.call(this).catch(toFailure));
      }
      const fault = faults.find((each) => each !== undefined);
      if (fault?.code === this.lastFault) continue;
      if (fault) this.settings.logger.warn({ code: fault.code }, fault.message);
      else this.settings.logger.info({}, 'Jobs are being dispatched again.');
      this.lastFault = fault?.code;
    }
  }

  private async postDue(): Promise<undefined> {
    const view = await this.ledger.view();
    const { endOfDay, mail } = this.settings;
    const due = [
      ...(endOfDay ? endOfDayDue(view, endOfDay) : []),
      ...noticesDue(view, KEPT_DAYS),
      ...(mail ? this.emailsAt(view) : []),
    ];
    for (const { key, task } of due) {
      if (!this.posted.has(key)) await this.jobStore.post(task, SCHEDULER, key);
      this.posted.add(key);
    }
    this.posted = new Set(due.map(({ key }) => key));
  }

  /** They take the whole docket to work out, and change only with the log or the day. */
  private emailsAt(view: View): DueTask[] {
    const at = `${view.book.head} ${view.today}`;
    if (this.emails?.at !== at) this.emails = { at, due: emailsDue(view, KEPT_DAYS) };
    return this.emails.due;
  }

  private async offerUnfinished(): Promise<undefined> {
    const due: Offer[] = [];
    for (const id of await this.jobStore.standings.ids()) {
      const { lane, notBefore = '' } = (await this.jobStore.standings.get(id)) ?? {};
      if (lane && notBefore <= this.ledger.now()) due.push({ id, lane });
    }
    await this.queue.reconcile(due);
  }

  private async tidy(): Promise<undefined> {
    const now = this.jobStore.now().getTime();
    if (now - this.tidiedAt < DAY_MS) return;
    await this.jobStore.removeExpired();
    await eraseSecrets(await this.ledger.view(), this.ledger.storage.store.blobs);
    await this.reopenOutgrown();
    this.tidiedAt = now;
  }

  /** A worker of an earlier release, left running after an upgrade, fails every job that it takes. */
  private async reopenOutgrown(): Promise<void> {
    for (const { job, status } of await this.jobStore.list(Infinity, 'failed'))
      if (status.failure?.code === 'ledger-too-new') await this.jobStore.reopen(job.id);
  }
}
