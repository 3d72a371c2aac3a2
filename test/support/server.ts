import { join } from 'node:path';
import { type ApiSettings, type RunningApi, startApi } from '../../apps/api/main';
import { type Role, ROLES } from '../../domain/event';
import { testLedger, type TestLedger } from './test-ledger';

const running: RunningApi[] = [];
afterAll(() => Promise.all(running.map((api) => api.close())));

export interface Reply {
  status: number;
  headers: Headers;
  text: string;
  /** The text as JSON, if that is what it is. */
  body: any;
}

/** Requests to a server under one token, or none. */
export function client(url: string, token?: string) {
  async function send(method: string, path: string, body?: unknown, headers = {}): Promise<Reply> {
    const asItIs = [Uint8Array, FormData].some((type) => body instanceof type);
    const isJson = body !== undefined && typeof body !== 'string' && !asItIs;
    const response = await fetch(url + path, {
      method,
      body: isJson ? JSON.stringify(body) : (body as any),
      headers: {
        ...(token && { authorization: `Bearer ${token}` }),
        ...(isJson && { 'content-type': 'application/json' }),
        ...headers,
      },
    });
    const text = await response.text();
    const gaveJson = /json(;|$)/.test(response.headers.get('content-type') ?? '');
    const { status } = response;
    return {
      status,
      headers: response.headers,
      text,
      body: gaveJson && method !== 'HEAD' ? JSON.parse(text) : undefined,
    };
  }
  const succeed = async (request: Promise<Reply>) => {
    const { status, text, body } = await request;
    if (status >= 300) throw new Error(`HTTP ${status}: ${text}`);
    return body;
  };
  return {
    token,
    send,
    get: (path: string, headers = {}) => send('GET', path, undefined, headers),
    post: (path: string, body?: unknown, headers = {}) => send('POST', path, body, headers),
    /** Runs a command that must succeed, and gives its receipt. */
    command: (name: string, body: object = {}) =>
      succeed(send('POST', `/v1/commands/${name}`, body)),
    /** The rows of a query that must succeed. */
    rows: async (path: string): Promise<any[]> => (await succeed(send('GET', path))).rows,
  };
}

export type Client = ReturnType<typeof client>;

/** The API on a loopback port, over a test ledger, with a client for each role: `as.auditor`. */
export async function testServer(given?: TestLedger, settings: Partial<ApiSettings> = {}) {
  const ledger = given ?? (await testLedger());
  const consoleFolder = join(__dirname, '../../dist/console');
  const api = await startApi(ledger.ledger, { port: 0, consoleFolder, ...settings });
  running.push(api);

  /** A client under a new token, which outlasts any setting of the clock. */
  async function signIn(name: string, ...roles: Role[]) {
    const expires = '2999-01-01';
    const { secret } = await ledger.record({ command: 'create-token', name, roles, expires });
    return client(api.url, secret);
  }
  const as = {} as Record<Role, Client>;
  for (const role of ROLES) as[role] = await signIn(`The ${role}`, role);
  return { ledger, api, url: api.url, as, anonymous: client(api.url), signIn };
}

export type TestServer = Awaited<ReturnType<typeof testServer>>;
