import { type ChildProcess, spawn, spawnSync } from 'node:child_process';
import { tmpdir } from 'node:os';
import { Redis as Client } from 'ioredis';
import { freePort, LOOPBACK, printed, stopChild } from './ports';

/** Under CI a missing `redis-server` fails the tests that need it. Elsewhere they are skipped. */
export const hasRedis =
  process.env.CI === 'true' || spawnSync('redis-server', ['--version']).status === 0;

/** A real Redis server on a free loopback port, which keeps nothing on disk. */
export class Redis {
  port = 0;
  private child?: ChildProcess;

  constructor(private readonly options: string[] = []) {}

  get url() {
    return `redis://${LOOPBACK}:${this.port}`;
  }

  async start() {
    this.port ||= await freePort();
    const options = ['--bind', LOOPBACK, '--port', `${this.port}`, '--save', ''];
    this.child = spawn('redis-server', [...options, ...this.options], { cwd: tmpdir() });
    await printed(this.child, /Ready to accept connections/);
    return this;
  }

  async call(command: string, ...args: (string | number)[]): Promise<any> {
    const client = new Client(this.url);
    return client.call(command, ...args).finally(() => client.disconnect());
  }

  empty() {
    return this.call('flushall');
  }

  stop() {
    return stopChild(this.child, 'SIGKILL');
  }
}

export function useRedis() {
  const redis = new Redis();
  beforeAll(() => (hasRedis ? redis.start() : undefined));
  afterAll(() => redis.stop());
  return redis;
}
