import { DatabaseError } from 'pg';
import { Refusal } from '../../../../../domain/refusal';
import { Outage } from '../outage';
import {
  accessRefused,
  badAddress,
  isTlsFault,
  noLedgerOnServer,
  tlsRefused,
} from '../server-address';

/** Lost connections, shutdowns, failovers and lack of room for one more session. */
const PASSING_FAULT = /^(08|57|40|53300|25006|25P03|55P03)/;
/** PgBouncer gives all its errors the code of a broken connection. */
const POOLER_REFUSAL = /authentication failed|no such (user|database)|unsupported startup|SSL req/;
const [NO_DATABASE, NO_SCHEMA, NO_TABLE] = ['3D000', '3F000', '42P01'];
const [NOT_PERMITTED, UNTRANSLATABLE, DISK_FULL] = ['42501', '22P05', '53100'];

/** What `pg` threw, as a refusal that holds no credentials. */
export function explain(server: string, error: NodeJS.ErrnoException): Refusal {
  if (error instanceof Refusal) return error;
  const { code = '', message } = error;
  if (code === 'ERR_INVALID_URL' || error.name === 'URIError') return badAddress('cannot be read');
  if (error.syscall === 'open')
    return badAddress('names a certificate or key file that is missing');
  if (!(error instanceof DatabaseError)) {
    if (isTlsFault(error)) return tlsRefused(server, message);
    if (message.startsWith('SASL')) return accessRefused(server, 'it wants a password');
    return new Outage(server, code || message);
  }
  if (PASSING_FAULT.test(code) && !POOLER_REFUSAL.test(message)) return new Outage(server, message);
  switch (code) {
    case NO_DATABASE:
      return new Refusal('no-ledger', `There is no database at ${server}.`, {
        remedy: 'Create the database with `createdb`, then the ledger with `index-ledger init`.',
      });
    case NO_SCHEMA:
    case NO_TABLE:
      return noLedgerOnServer(server);
    case NOT_PERMITTED:
      return notPermitted(server, message);
    case UNTRANSLATABLE:
      return notUtf8(server, 'of an encoding that lacks one of these characters');
    case DISK_FULL:
      return new Refusal('disk-full', `The disk of ${server} is full.`, {
        remedy: 'Free some space and try again. Nothing was recorded.',
      });
    default:
      return accessRefused(server, message);
  }
}

export function notPermitted(server: string, cause: string): Refusal {
  const remedy =
    "Run `index-ledger init` as the schemas' owner, and make this login a member of the role index_ledger_node.";
  return accessRefused(server, cause, remedy);
}

export function notUtf8(server: string, what: string): Refusal {
  return new Refusal('store-refused', `The database at ${server} is ${what}, and must be UTF-8.`, {
    remedy:
      'Make one with `createdb --encoding UTF8 --template template0`. `index-ledger move` takes a ledger there.',
  });
}
