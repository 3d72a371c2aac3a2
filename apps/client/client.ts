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

/** Files go as a form, with any fields beside them. Text goes as it is, and the rest as JSON. */
function bodySerializer(body: unknown): FormData | string {
  if (body instanceof FormData || typeof body === 'string') return body;
  if (body instanceof Uint8Array) return bodySerializer(new Blob([new Uint8Array(body)]));
  const fields = (body instanceof Blob ? { file: body } : body) as { file?: unknown };
  if (!(fields.file instanceof Blob || Array.isArray(fields.file))) return JSON.stringify(body);
  const form = new FormData();
  for (const [name, given] of Object.entries(fields))
    for (const value of [given ?? []].flat())
      form.append(name, value instanceof Blob ? value : String(value));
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
