import type { MarketDate } from '../calendar/market-date';
import type { DecimalText } from '../decimal';
import { eventType, type Position } from '../event';
import type { Family } from '../family/family';
import type { OfficialLevels } from '../publication/publication';

/** The states of FTSE ASFA 2.1, each with the message that is displayed beside the level. */
export const MESSAGES = { firm: '', closed: 'CLOSE', held: 'HELD', indicative: 'IND' } as const;
export type LiveState = keyof typeof MESSAGES;

const WORDING = {
  opened: 'opened',
  held: 'was held',
  released: 'was released',
  resumed: 'resumed',
  indicative: 'was declared indicative',
  firm: 'was declared firm',
  closed: 'closed',
};

export interface LiveChange {
  readonly change: keyof typeof WORDING;
  /** Without it, every index of the family. */
  readonly index?: string | undefined;
  readonly reason?: string | undefined;
  /** What is displayed from now on: the last levels before a hold, or the closing ones. */
  readonly levels?: OfficialLevels | undefined;
  /** The unrounded price level at which a released index resumed. Its limit is measured from there. */
  readonly resumedFrom?: DecimalText | undefined;
}

export const liveStateChanged = eventType('live-state-changed').of<LiveChange>({
  kind: 'publication',
  meaning: 'A change in the state of real-time calculation, such as a hold or its release.',
  describe: ({ change, index = 'the family', reason }) =>
    `Real-time calculation of ${index} ${WORDING[change]}${reason ? `: ${reason}` : ''}`,
});

/** What the log says of one family's real-time calculation on one day. */
export class LiveRecord {
  readonly changes: readonly LiveChange[];
  readonly closing: OfficialLevels | undefined;
  private readonly holds = new Map<string, LiveChange>();
  private readonly releases = new Map<string, Position>();
  private readonly resumptions = new Map<string, DecimalText>();

  constructor(
    family: Family,
    readonly day: MarketDate,
  ) {
    const events = family.table(liveStateChanged).on(day);
    this.changes = events.map(({ data }) => data);
    this.closing = this.changes.find(({ change }) => change === 'closed')?.levels;
    for (const { data, position } of events) {
      if (data.change === 'held') this.holds.set(data.index!, data);
      if (data.change === 'resumed') this.resumptions.set(data.index!, data.resumedFrom!);
      if (data.change !== 'released') continue;
      this.resumptions.delete(data.index!);
      this.holds.delete(data.index!);
      this.releases.set(data.index!, position);
    }
  }

  /** The last day on which anything was recorded. */
  static latest(family: Family): LiveRecord | undefined {
    const day = family.table(liveStateChanged).dates.at(-1);
    return day === undefined ? undefined : new LiveRecord(family, day);
  }

  get isOpened(): boolean {
    return this.changes.some(({ change }) => change === 'opened');
  }

  holdOf(index: string): LiveChange | undefined {
    return this.holds.get(index);
  }

  /** The position of an index's last release, or 0. */
  releaseOf(index: string): Position {
    return this.releases.get(index) ?? 0;
  }

  /** The level at which an index resumed after its last release, once a node has recorded it. */
  resumptionOf(index: string): DecimalText | undefined {
    return this.resumptions.get(index);
  }

  /** The declaration under which an index is indicative, if it is. */
  indicationOf(index: string): LiveChange | undefined {
    const last = this.changes.findLast(
      (each) => ['indicative', 'firm'].includes(each.change) && (each.index ?? index) === index,
    );
    return last?.change === 'indicative' ? last : undefined;
  }
}
