import { Refusal } from '../../../../domain/refusal';

/** A connection string without its credentials and options, fit for a message or a log. */
export function publicAddress(url: string): string {
  const [, scheme = '', rest = ''] = /^([a-z+]+:\/\/)(.*)$/is.exec(url) ?? [];
  const at = rest.lastIndexOf('@');
  // An @ after a ? may be inside a password in either place, so neither side is safe to show.
  if (scheme === '' || rest.slice(0, Math.max(at, 0)).includes('?')) return `${scheme}…`;
  return scheme + rest.slice(at + 1).replace(/[?#].*/s, '');
}

export function badAddress(cause: string): Refusal {
  return new Refusal('bad-store-address', `The store's connection string ${cause}.`, {
    remedy:
      'Write it as postgres://USER:PASSWORD@HOST:5432/DATABASE or esdb://USER:PASSWORD@HOST:2113, with special characters percent-encoded.',
  });
}

export function noLedger(place: string, otherwise: string): Refusal {
  return new Refusal('no-ledger', `There is no ledger in ${place}.`, {
    remedy: `Create one with \`index-ledger init\`, or ${otherwise}.`,
  });
}

export function noLedgerOnServer(server: string): Refusal {
  return noLedger(server, 'name another store in INDEX_LEDGER_STORE');
}

export function accessRefused(
  server: string,
  cause: string,
  remedy = "Check the connection string's credentials, and the server's settings and log.",
): Refusal {
  return new Refusal('store-refused', `${server} refused the request (${cause}).`, {
    remedy,
  });
}

/** A connection that was merely cut during the handshake is not one. */
export const isTlsFault = ({ message }: Error): boolean =>
  /certificate|altnames|does not support SSL|SSL routines/i.test(message);

export function tlsRefused(server: string, cause: string): Refusal {
  return new Refusal('store-unavailable', `TLS to ${server} failed (${cause.trim()}).`, {
    remedy:
      "Check that the server speaks TLS, that its certificate is current and names this host, and that the connection string names its authority's file.",
  });
}
