const MAX_ENTRIES = 1 << 18;

/** Adds a byte to a running hash. */
export const hashed = (hash: number, byte: number): number => (Math.imul(hash, 131) + byte) | 0;

/** Finds what a run of bytes stands for, without making a string of it. */
export class ByteTable<Value> {
  /** Open addressing. A slot holds an entry's number, from 1. */
  private slots = new Int32Array(64);
  private keys = Buffer.alloc(256);
  /** Entry n's key lies between `ends[n - 1]` and `ends[n]`. */
  private readonly ends: number[] = [0];
  private readonly values: Value[] = [];

  get(bytes: Uint8Array, start: number, end: number, hash: number): Value | undefined {
    const { slots, keys, ends } = this;
    const mask = slots.length - 1;
    for (let slot = spread(hash) & mask; ; slot = (slot + 1) & mask) {
      const entry = slots[slot]!;
      if (entry === 0) return undefined;
      let key = ends[entry - 1]!;
      if (ends[entry]! - key !== end - start) continue;
      let at = start;
      while (at < end && bytes[at] === keys[key++]) at++;
      if (at === end) return this.values[entry - 1];
    }
  }

  /** A full table learns no more: what it does not know is read the general way. */
  learn(text: string, value: Value): void {
    const key = Buffer.from(text);
    if (this.values.length >= MAX_ENTRIES || key.length > 64) return;
    if (this.get(key, 0, key.length, key.reduce(hashed, 0)) !== undefined) return;
    const start = this.ends.at(-1)!;
    if (start + key.length > this.keys.length)
      this.keys = Buffer.concat([this.keys], 2 * this.keys.length);
    key.copy(this.keys, start);
    this.ends.push(start + key.length);
    const entries = this.values.push(value);
    if (entries * 4 <= this.slots.length) return this.place(entries);
    this.slots = new Int32Array(this.slots.length * 4);
    for (let entry = 1; entry <= entries; entry++) this.place(entry);
  }

  private place(entry: number): void {
    const mask = this.slots.length - 1;
    const key = this.keys.subarray(this.ends[entry - 1], this.ends[entry]);
    let slot = spread(key.reduce(hashed, 0)) & mask;
    while (this.slots[slot] !== 0) slot = (slot + 1) & mask;
    this.slots[slot] = entry;
  }
}

const spread = (hash: number): number => Math.imul(hash, 0x9e3779b1) >>> 10;
