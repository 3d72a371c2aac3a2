import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { exchangeMoment, type TimeOfDay } from '../../domain/calendar/exchange-time';
import type { MarketDate } from '../../domain/calendar/market-date';
import { NO_MOMENT, type Moment } from '../../domain/calendar/moment';
import type { Actor, Correction } from '../../domain/event';
import type { Ledger } from '../ledger/store/ledger';
import { sha256Hex } from '../ledger/store/log/seal';
import { write } from '../ledger/writes/write';
import { BATCH } from '../ledger/writes/write-request';
import type { Files } from './market-feed';

export const ADMINISTRATOR: Actor = { name: 'Demo administrator', roles: ['admin'] };
export const OPERATOR: Actor = { name: 'Demo operator', roles: ['operator'] };
export const SECRETARY: Actor = { name: 'Demo secretary', roles: ['secretary'] };

/** A command as `record` takes it. */
export type Order = { readonly command: string } & Readonly<Record<string, unknown>>;

/** Something that happens in the demo's history. */
export interface Episode {
  readonly day: MarketDate;
  readonly time: TimeOfDay;
  play(): Promise<void>;
}

/** A clock that the demo moves through its history. It never runs backwards. */
export class DemoClock {
  private moment: Moment = NO_MOMENT;

  readonly read = (): Moment => this.moment;

  advanceTo(moment: Moment): void {
    if (moment > this.moment) this.moment = moment;
  }

  set(day: MarketDate, time: TimeOfDay): void {
    this.advanceTo(exchangeMoment(day, time));
  }
}

/** The administrator's staff. They have no other way into the ledger than a user has. */
export class Office {
  constructor(
    readonly ledger: Ledger,
    readonly clock: DemoClock,
    private readonly inbox: string,
  ) {}

  async record(actor: Actor, ...orders: Order[]): Promise<void> {
    if (orders.length === 0) return;
    await write(this.ledger, { kind: 'command', command: BATCH, body: orders }, actor);
  }

  async import(files: Files, correction?: Correction): Promise<void> {
    const sources = Object.entries(files).map(([kind, text]) => {
      const source = { name: `${kind}.csv`, path: join(this.inbox, `${kind}.csv`) };
      writeFileSync(source.path, text);
      return [kind, [{ ...source, sha256: sha256Hex(text) }]] as const;
    });
    if (sources.length === 0) return;
    await write(
      this.ledger,
      { kind: 'import', files: Object.fromEntries(sources), correction },
      OPERATOR,
    );
  }
}
