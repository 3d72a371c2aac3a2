/** Keeps the values that were used last, up to a total size. */
export class Recent<Value> {
  private readonly entries = new Map<string, { value: Value; size: number }>();
  private used = 0;

  constructor(private readonly capacity: number) {}

  get(key: string): Value | undefined {
    const entry = this.entries.get(key);
    if (!entry) return undefined;
    this.entries.delete(key);
    this.entries.set(key, entry);
    return entry.value;
  }

  set(key: string, value: Value, size: number): void {
    this.drop(key);
    if (size > this.capacity) return;
    this.entries.set(key, { value, size });
    this.used += size;
    while (this.used > this.capacity) this.drop(this.entries.keys().next().value!);
  }

  private drop(key: string): void {
    this.used -= this.entries.get(key)?.size ?? 0;
    this.entries.delete(key);
  }
}
