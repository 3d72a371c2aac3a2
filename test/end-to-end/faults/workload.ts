import { join } from 'node:path';
import { ASX, TradingCalendar } from '../../../domain/calendar/trading-calendar';
import { scratch } from '../../support/scratch';
import { eventually } from '../../support/servers/process';
import type { Deployment, Door } from './deployment';

const DAYS = new TradingCalendar(ASX).tradingDays('2019-07-03', '2059-12-31');
const ASYNC = { prefer: 'respond-async' };

export interface Write {
  /** Each of its events names it. */
  readonly tag: string;
  readonly events: number;
  /** An import, or else a batch of new tokens, which would be recorded again if it ran again. */
  readonly isImport: boolean;
  acknowledged?: boolean;
}

export const newWrite = (round: number, isImport: boolean): Write => ({
  tag: `write-${round}`,
  events: isImport ? 20 : 3,
  isImport,
});

/** Clients that send every request under a key, and remember what they were promised. */
export class Clients {
  readonly writes: Write[] = [];
  private readonly jobs: string[] = [];
  private readonly finished: any[] = [];
  /** The published level that each day's prices call for. */
  readonly levels = new Map<string, string>();

  constructor(private readonly deployment: Deployment) {}

  /** Repeats a write until it is acknowledged, or until the client gives up on it. */
  async write(door: Door, write: Write, givesUp: () => boolean) {
    this.writes.push(write);
    const { tag, events, isImport } = write;
    const names = Array.from({ length: events }, (_, at) => `${tag} ${at}`);
    const text = isImport
      ? `code,name\n${names.map((name, at) => `W${tag.slice(6)}X${at},${name}`).join('\n')}`
      : JSON.stringify(
          names.map((name) => ({ command: 'create-token', name, roles: ['auditor'] })),
        );
    const file = door === 'cli' ? join(scratch({ body: text }), 'body') : '';
    const send = () =>
      door === 'cli'
        ? this.run(
            ...(isImport ? ['import', 'securities'] : ['record']),
            file,
            '--idempotency-key',
            tag,
          )
        : this.post(
            isImport ? '/v1/imports/securities' : '/v1/commands',
            text,
            tag,
            door === 'worker',
          );
    await eventually(async () => (write.acknowledged = await send()) || givesUp());
  }

  /** Sends the next day's prices, and asks for a job to publish them. */
  async tradeOneDay() {
    const day = DAYS[this.levels.size]!;
    const rise = this.levels.size % 10;
    // 100 shares of each, over a divisor of 3.
    this.levels.set(day, `${1100 + 10 * rise}.00`);
    const prices = `date,code,close\n${day},AAA,${(12 + 0.3 * rise).toFixed(1)}\n${day},BBB,21\n`;
    await eventually(() => this.post('/v1/imports/prices', prices, `prices-${day}`, false));
    await eventually(() => this.post('/v1/commands/publish', '{}', `publish-${day}`, true));
  }

  /** The final state of every job that was accepted. */
  async outcomes() {
    for (const id of this.jobs.slice(this.finished.length)) {
      const finished = async () => {
        const reply = await this.deployment.api.get(`/v1/jobs/${id}`).catch(() => undefined);
        if (reply?.status === 404) throw new Error(`The accepted job ${id} is lost`);
        return reply?.body.finishedAt && reply.body;
      };
      this.finished.push(await eventually(finished));
    }
    return this.finished;
  }

  /** A fault may cost a client its connection or give it a 503. Any other refusal is a defect. */
  private async post(path: string, body: string, key: string, asJob: boolean) {
    const headers = {
      'idempotency-key': key,
      'content-type': path.includes('imports') ? 'text/csv' : 'application/json',
      ...(asJob && ASYNC),
    };
    const reply = await this.deployment.post(path, body, headers);
    if (!reply || reply.status === 503) return false;
    if (reply.status !== (asJob ? 202 : 200)) throw new Error(`${key}: ${reply.text}`);
    if (asJob) this.jobs.push(JSON.parse(reply.text).id);
    return true;
  }

  private async run(...args: string[]) {
    const { status, stderr } = await this.deployment.runCli(...args);
    if (status && !/\[(store-unavailable|outcome-unknown)\]/.test(stderr)) throw new Error(stderr);
    return status === 0;
  }
}
