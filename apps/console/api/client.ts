import type { Caller, Receipt } from '../../client/client';
import { Problem, type ProblemBody } from './problem';

/** Parameters by name. An empty one is not sent. */
export type Given = Readonly<Record<string, string | number | boolean | null | undefined>>;

interface Schema {
  readonly enum?: readonly string[];
  readonly items?: Schema;
  readonly properties?: Readonly<Record<string, Schema>>;
}

/** A route as `/openapi.json` describes it. */
export interface Operation {
  readonly operationId: string;
  readonly 'x-roles'?: readonly string[];
  readonly parameters?: readonly { name: string; schema?: Schema }[];
  readonly requestBody?: { content: Readonly<Record<string, { schema: Schema }>> };
}

interface Description {
  readonly paths: Record<string, Record<string, Operation>>;
}

export interface Sending {
  readonly given?: Given;
  /** A repeat under the same key records nothing. */
  readonly key?: string;
}

const UNREACHABLE: ProblemBody = {
  code: 'unreachable',
  detail: 'The server cannot be reached.',
  remedy: 'Check the connection and try again. Nothing is ever recorded twice.',
};

/** Addresses are relative, so that the console also works under a proxy's prefix. */
export async function request(path: string, init: RequestInit = {}): Promise<Response> {
  // The server honours its cookie only with this header, which no other site's page can send.
  const headers = { ...init.headers, 'ledger-console': '1' };
  const response = await fetch(`.${path}`, { ...init, headers }).catch(() => {
    throw new Problem(UNREACHABLE);
  });
  if (response.ok) return response;
  const { status } = response;
  const body = (await response.json().catch(() => ({}))) as Partial<ProblemBody>;
  throw new Problem({ code: 'failed', detail: `The server answered ${status}.`, ...body, status });
}

export function searchOf(given: Given): string {
  const pairs = Object.entries(given)
    .filter(([, value]) => value === 0 || value)
    .map(([name, value]) => [name, String(value)]);
  return pairs.length > 0 ? `?${new URLSearchParams(pairs)}` : '';
}

export const newKey = (): string => crypto.getRandomValues(new Uint32Array(4)).join('-');

/** The API in one session. Its description says where each operation is, and who may use it. */
export class Client {
  private readonly operations = new Map<string, Operation & { path: string }>();

  private constructor(
    readonly caller: Caller,
    { paths }: Description,
    private readonly onSignedOut: (problem: ProblemBody) => void,
  ) {
    for (const [path, methods] of Object.entries(paths))
      for (const operation of Object.values(methods))
        this.operations.set(operation.operationId, { ...operation, path });
  }

  static async connect(onSignedOut: (problem: ProblemBody) => void): Promise<Client> {
    const [me, description] = await Promise.all([request('/v1/me'), request('/openapi.json')]);
    return new Client(await me.json(), await description.json(), onSignedOut);
  }

  may(operation: string): boolean {
    const roles = this.operations.get(operation)?.['x-roles'];
    return roles?.some((role) => this.caller.roles.includes(role)) ?? false;
  }

  parameter(operation: string, name: string): NonNullable<Operation['parameters']>[0] | undefined {
    return this.operations.get(operation)?.parameters?.find((each) => each.name === name);
  }

  /** The words that an operation takes in a parameter, or in a field of its body. */
  words(operation: string, name: string): readonly string[] {
    const body = this.operations.get(operation)?.requestBody?.content['application/json']?.schema;
    const schema = body?.properties?.[name] ?? this.parameter(operation, name)?.schema;
    return (schema?.items ?? schema)?.enum ?? [];
  }

  pathOf(operation: string, given: Given = {}): string {
    const rest = { ...given };
    const path = this.operations.get(operation)!.path.replace(/\{(.+?)\}/g, (_, name: string) => {
      delete rest[name];
      return encodeURIComponent(String(given[name]));
    });
    return path + searchOf(rest);
  }

  async fetch(path: string, init: RequestInit = {}): Promise<Response> {
    try {
      return await request(path, init);
    } catch (error) {
      if (error instanceof Problem && error.body.status === 401) this.onSignedOut(error.body);
      throw error;
    }
  }

  /** An answer with the rows of all its pages. */
  async read<Answer>(path: string): Promise<Answer> {
    const answer = (await (await this.fetch(path)).json()) as { rows: unknown[]; next?: string };
    if (!answer.next) return answer as Answer;
    const rest = await this.read<typeof answer>(answer.next);
    return { ...answer, rows: answer.rows.concat(rest.rows) } as Answer;
  }

  async send(operation: string, body: object, { given, key }: Sending = {}): Promise<Receipt> {
    const isForm = body instanceof FormData;
    const response = await this.fetch(this.pathOf(operation, given), {
      method: 'POST',
      body: isForm ? body : JSON.stringify(body),
      headers: {
        // A large upload would otherwise be answered with a job to follow.
        ...(isForm ? { prefer: 'wait=1800' } : { 'content-type': 'application/json' }),
        ...(key && { 'idempotency-key': key }),
      },
    });
    return response.json();
  }
}
