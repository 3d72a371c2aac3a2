import type { BlobStore } from './log-store';

/** The JSON values of one sort in a blob store, under one prefix. */
export class JsonStore<Value> {
  constructor(
    private readonly blobs: BlobStore,
    private readonly prefix: string,
  ) {}

  async get(id: string): Promise<Value | undefined> {
    const stored = await this.blobs.get(this.prefix + id);
    return stored && (JSON.parse(stored.toString()) as Value);
  }

  put(id: string, value: Value): Promise<void> {
    return this.blobs.put(this.prefix + id, Buffer.from(JSON.stringify(value)));
  }

  async putIfAbsent(id: string, value: Value): Promise<Value> {
    const winner = await this.blobs.putIfAbsent(
      this.prefix + id,
      Buffer.from(JSON.stringify(value)),
    );
    return JSON.parse(winner.toString()) as Value;
  }

  remove(id: string): Promise<void> {
    return this.blobs.remove(this.prefix + id);
  }

  async ids(): Promise<string[]> {
    return (await this.blobs.keys(this.prefix)).map((key) => key.slice(this.prefix.length));
  }
}
