/** A kept request: a command's body or a list of commands, or else an import. */
export interface Sent {
  readonly body?: unknown;
  readonly files?: Readonly<Record<string, readonly unknown[]>>;
  readonly definitions?: unknown;
  readonly correction?: unknown;
}

/** A webhook's address may hold a secret, an email address is personal, and a paper is too long. */
const WITHHELD = ['url', 'email', 'content'];

const withheld = (field: string, value: unknown): unknown =>
  WITHHELD.includes(field) ? '…' : value;

/** A line for each command or file of a request. A summary leaves out such terms as a new quorum. */
export const asSent = ({ body, files = {}, definitions, correction }: Sent): string[] =>
  [body, definitions, ...Object.values(files), correction]
    .flat()
    .filter(Boolean)
    .map((part) => `As sent: ${JSON.stringify(part, withheld)}`);
