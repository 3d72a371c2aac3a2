import type { EventHeader, Position } from '../../../../domain/event';

const [FNV_OFFSET, FNV_PRIME] = [0x811c9dc5, 0x01000193];

const mixed = (sum: number, next: number): number => Math.imul(sum ^ next, FNV_PRIME) >>> 0;

const isFiledAlike = (a: EventHeader, b: EventHeader): boolean =>
  a.type === b.type && a.date === b.date && a.kind === b.kind && a.family === b.family;

/**
 * A checksum of the types, dates and families under which events are filed. The log's hashes do not
 * cover those columns, so only this tells what was calculated while one of them was damaged.
 */
export class Filing {
  private readonly sums = [FNV_OFFSET];
  private readonly texts = new Map<string, number>();

  constructor(private readonly events: readonly EventHeader[]) {}

  get head(): Position {
    return this.events.length;
  }

  sumThrough(position: Position): number | undefined {
    const { sums, events } = this;
    let [before, own]: [EventHeader | undefined, number] = [undefined, 0];
    for (let at = sums.length - 1; at < Math.min(position, events.length); at++) {
      const event = events[at]!;
      // Events come in long runs that are filed alike, and every command sums them all.
      if (!before || !isFiledAlike(event, before)) own = this.sumOfHeader(event);
      sums.push(mixed(sums[at]!, own));
      before = event;
    }
    return sums[position];
  }

  private sumOfHeader({ type, kind, date, family = '' }: EventHeader): number {
    const sort = mixed(mixed(this.sumOf(type), this.sumOf(kind)), this.sumOf(family));
    return mixed(sort, this.sumOf(date));
  }

  private sumOf(text: string): number {
    let sum = this.texts.get(text);
    if (sum === undefined)
      this.texts.set(text, (sum = Buffer.from(text).reduce(mixed, FNV_OFFSET)));
    return sum;
  }
}
