import type { Shelf } from './log-store';

/** The JSON values of one sort on a shelf, under one prefix. */
export class ShelvedJson<Value> {
  constructor(
    private readonly shelf: Shelf,
    private readonly prefix: string,
  ) {}

  async get(id: string): Promise<Value | undefined> {
    const stored = await this.shelf.get(this.prefix + id);
    return stored && (JSON.parse(stored.toString()) as Value);
  }

  put(id: string, value: Value): Promise<void> {
    return this.shelf.put(this.prefix + id, Buffer.from(JSON.stringify(value)));
  }

  async putIfAbsent(id: string, value: Value): Promise<Value> {
    const winner = await this.shelf.putIfAbsent(
      this.prefix + id,
      Buffer.from(JSON.stringify(value)),
    );
    return JSON.parse(winner.toString()) as Value;
  }

  remove(id: string): Promise<void> {
    return this.shelf.remove(this.prefix + id);
  }

  async ids(): Promise<string[]> {
    return (await this.shelf.keys(this.prefix)).map((key) => key.slice(this.prefix.length));
  }
}
