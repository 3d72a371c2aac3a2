import { Refusal } from '../../../domain/refusal';
import { fetchOutbound } from '../core/outbound';
import { isSafeSource, PREFIX } from './sign-on-settings';

export const PROVIDER_TIMEOUT_MS = 5000;

/** An OpenID Connect discovery document. */
export interface Provider {
  readonly issuer: string;
  readonly jwks_uri: string;
  readonly [member: string]: string | string[] | undefined;
}

export const providerFailed = (cause: string): Refusal =>
  new Refusal('sign-on-unavailable', `Single sign-on fails: ${cause}.`, {
    remedy: `Try again, or use a token of the ledger. If it goes on, check the ${PREFIX} settings.`,
  });

/** `fetch` says only that it failed, and keeps the reason within. */
export function causeOf(error: unknown): string {
  const { message, cause } = error as Error;
  return cause instanceof Error
    ? causeOf(cause)
    : message || String((error as { code?: string }).code);
}

export async function discover(issuer: string): Promise<Provider> {
  const address = `${issuer.replace(/\/$/, '')}/.well-known/openid-configuration`;
  const fails = (fault: string): Refusal => providerFailed(`${address} ${fault}`);
  const response = await fetchOutbound(address, {
    redirect: 'manual',
    signal: AbortSignal.timeout(PROVIDER_TIMEOUT_MS),
  }).catch((error: unknown) => Promise.reject(fails(`cannot be reached (${causeOf(error)})`)));
  if (!response.ok)
    throw fails(`answers ${response.status}, and not with the issuer's description`);
  const found = (await response.json().catch(() => undefined)) as Provider | undefined;
  if (typeof found?.issuer !== 'string') throw fails('is not a discovery document');
  if (found.issuer !== issuer)
    throw fails(`gives the issuer as "${found.issuer}", but ${PREFIX}ISSUER is "${issuer}"`);
  if (!isSafeSource(String(found.jwks_uri))) throw fails('gives no https address for its keys');
  return found;
}

/** Makes something when it is first wanted. After a failure it tries again. */
export function untilMade<Value>(make: () => Promise<Value>): () => Promise<Value> {
  let made: Promise<Value> | undefined;
  return () =>
    (made ??= make().catch((error: unknown) => {
      made = undefined;
      throw error;
    }));
}
