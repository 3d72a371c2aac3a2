import { CR, QUOTE } from '../grids/csv-cursor';

const MAX_ENTRIES = 1 << 18;

/** A plain cell ends at `stop`, at a quotation mark, or at a line end or other control. */
export const isInCell = (byte: number, stop: number): boolean =>
  byte > CR && byte !== stop && byte !== QUOTE;

/** Finds what a run of bytes stands for, without making a string of it. */
export class ByteTable<Value> {
  /** Open addressing. A slot holds an entry's number, from 1. */
  private slots = new Int32Array(64);
  private keys = Buffer.alloc(256);
  /** Entry n's key lies between `ends[n - 1]` and `ends[n]`. */
  private readonly ends: number[] = [0];
  private readonly values: Value[] = [];
  /** For each entry, the one that was found after it last time. Files repeat themselves. */
  private readonly followers: number[] = [0];
  private found = 0;

  /** What the cell that was last matched stands for. */
  get value(): Value {
    return this.values[this.found - 1]!;
  }

  /** Looks up the cell that runs to `stop` or to the line's end. Gives its end, or -1 if unknown. */
  match(bytes: Uint8Array, start: number, stop: number): number {
    const { keys, ends } = this;
    const likely = this.followers[this.found]!;
    let end = start;
    if (likely > 0) {
      const last = ends[likely]!;
      let key = ends[likely - 1]!;
      for (; key < last && keys[key] === bytes[end] && bytes[end] !== stop; key++) end++;
      if (key === last && !isInCell(bytes[end]!, stop)) {
        this.found = likely;
        return end;
      }
    }
    while (isInCell(bytes[end]!, stop)) end++;
    const entry = this.find(bytes, start, end);
    if (entry === 0) return -1;
    this.found = this.followers[this.found] = entry;
    return end;
  }

  /** A full table learns no more: what it does not know is read the general way. */
  learn(text: string, value: Value): void {
    const key = Buffer.from(text);
    if (this.values.length >= MAX_ENTRIES || key.length > 64) return;
    if (this.find(key, 0, key.length) !== 0) return;
    const start = this.ends.at(-1)!;
    if (start + key.length > this.keys.length)
      this.keys = Buffer.concat([this.keys], 2 * this.keys.length);
    key.copy(this.keys, start);
    this.ends.push(start + key.length);
    this.followers.push(0);
    const entries = this.values.push(value);
    if (entries * 4 <= this.slots.length) return this.place(entries);
    this.slots = new Int32Array(this.slots.length * 4);
    for (let entry = 1; entry <= entries; entry++) this.place(entry);
  }

  private find(bytes: Uint8Array, start: number, end: number): number {
    const { slots, keys, ends } = this;
    const mask = slots.length - 1;
    for (let slot = hashOf(bytes, start, end) & mask; ; slot = (slot + 1) & mask) {
      const entry = slots[slot]!;
      if (entry === 0) return 0;
      let key = ends[entry - 1]!;
      if (ends[entry]! - key !== end - start) continue;
      let at = start;
      while (at < end && bytes[at] === keys[key++]) at++;
      if (at === end) return entry;
    }
  }

  private place(entry: number): void {
    const mask = this.slots.length - 1;
    let slot = hashOf(this.keys, this.ends[entry - 1]!, this.ends[entry]!) & mask;
    while (this.slots[slot] !== 0) slot = (slot + 1) & mask;
    this.slots[slot] = entry;
  }
}

function hashOf(bytes: Uint8Array, start: number, end: number): number {
  let hash = 0;
  for (let at = start; at < end; at++) hash = (Math.imul(hash, 131) + bytes[at]!) | 0;
  return Math.imul(hash, 0x9e3779b1) >>> 10;
}
