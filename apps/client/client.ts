import createFetchClient, { type Client, type ClientOptions } from 'openapi-fetch';
import type { operations, paths } from './openapi';

export type * from './openapi';

type JsonOf<Operation> = Operation extends {
  responses: { 200: { content: { 'application/json': infer Answer } } };
}
  ? Answer
  : never;

type QueryOf<Id extends keyof operations> = Id extends `get-${infer Name}`
  ? [JsonOf<operations[Id]>] extends [never]
    ? never
    : Name
  : never;

/** What each query answers in JSON, by its name: `Answers['levels']`. */
export type Answers = { [Id in keyof operations as QueryOf<Id>]: JsonOf<operations[Id]> };

/** What each command takes, by its name: `BodyOf<'publish'>`. */
export type BodyOf<Name extends keyof operations> = operations[Name] extends {
  requestBody: { content: { 'application/json': infer Body } };
}
  ? Body
  : never;

export type LedgerClient = Client<paths, 'application/json' | 'application/problem+json'>;

export interface LedgerClientOptions extends Omit<ClientOptions, 'baseUrl'> {
  /** The server's address, without `/v1`. */
  readonly url: string;
  /** An access token, or a JWT from the identity provider. */
  readonly token?: string;
}

/** Files go as a form, and anything else as JSON. */
function bodySerializer(body: unknown): FormData | string {
  if (body instanceof FormData) return body;
  const files = body instanceof Blob ? [body] : (body as { file?: unknown }).file;
  if (!Array.isArray(files)) return JSON.stringify(body);
  const form = new FormData();
  for (const file of files) form.append('file', file);
  return form;
}

/** Each call gives `data`, or else a refusal as `error`. It throws only if no answer comes. */
export function createClient({ url, token, ...options }: LedgerClientOptions): LedgerClient {
  const client: LedgerClient = createFetchClient({ baseUrl: url, bodySerializer, ...options });
  if (token !== undefined)
    client.use({
      onRequest: ({ request }) => request.headers.set('authorization', `Bearer ${token}`),
    });
  return client;
}
