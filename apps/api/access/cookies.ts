import type { IncomingHttpHeaders } from 'node:http';
import { parse, serialize } from 'cookie';
import { Refusal } from '../../../domain/refusal';

/** The console sends this with every request. A page of another origin cannot: no CORS allows it. */
const CONSOLE_HEADER = 'ledger-console';

type Purpose = 'session' | 'sign-on';

/** A browser sends a host's cookies to all its ports, and each may serve another ledger. */
const nameOf = ({ host = '' }: IncomingHttpHeaders, purpose: Purpose): string =>
  ['index-ledger', purpose, ...(/(?<=:)\d+$/.exec(host) ?? [])].join('-');

export function requireConsole(headers: IncomingHttpHeaders): void {
  const site = headers['sec-fetch-site'] ?? 'same-origin';
  if (headers[CONSOLE_HEADER] !== undefined && site === 'same-origin') return;
  throw new Refusal('forged-request', "This request did not come from the console's own page.", {
    remedy: 'Use the console, or send `Authorization: Bearer TOKEN`.',
  });
}

/** A cookie counts only on a request from the console. */
export function cookieIn(headers: IncomingHttpHeaders, purpose: Purpose): string | undefined {
  const value = parse(headers.cookie ?? '')[nameOf(headers, purpose)];
  if (value) requireConsole(headers);
  return value || undefined;
}

/** A Set-Cookie line. It has no path, and so keeps to any prefix that a proxy serves this under. */
export const cookieFor = (
  headers: IncomingHttpHeaders,
  purpose: Purpose,
  value: string,
  lastsMs: number,
): string =>
  serialize(nameOf(headers, purpose), value, {
    httpOnly: true,
    sameSite: 'strict',
    secure: headers.origin?.startsWith('https:') ?? false,
    maxAge: lastsMs / 1000,
  });
