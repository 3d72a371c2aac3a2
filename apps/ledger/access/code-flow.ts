import * as client from 'openid-client';
import type { Actor } from '../../../domain/event';
import { Refusal } from '../../../domain/refusal';
import { fetchOutbound } from '../core/outbound';
import type { Ledger } from '../store/ledger';
import { admit, claimOf, type Claims } from './claims';
import { causeOf, discover, PROVIDER_TIMEOUT_MS, providerFailed, untilMade } from './discovery';
import { PREFIX, type SignOnSettings } from './sign-on-settings';

/** What a browser keeps, out of its scripts' reach, while it is at the provider. */
export interface Attempt {
  readonly state: string;
  readonly nonce: string;
  readonly verifier: string;
  /** The console's address, which the provider has on its list. */
  readonly returnTo: string;
}

/** The setting that an OAuth error points to. */
const SETTINGS_AT_FAULT: Readonly<Record<string, string>> = {
  invalid_client: `${PREFIX}CLIENT_ID and ${PREFIX}CLIENT_SECRET`,
  unauthorized_client: `that ${PREFIX}CLIENT_ID may use the authorization code flow`,
  invalid_scope: `${PREFIX}SCOPE`,
};

/** Signs a person in by OpenID Connect's authorization code flow, with PKCE. */
export class CodeFlow {
  private readonly configuration = untilMade(() => configure(this.settings));

  constructor(
    private readonly ledger: Ledger,
    private readonly settings: SignOnSettings,
  ) {}

  /** Where to send the browser. */
  async begin(returnTo: string): Promise<{ url: string; attempt: Attempt }> {
    const [state, nonce] = [client.randomState(), client.randomNonce()];
    const verifier = client.randomPKCECodeVerifier();
    const url = client.buildAuthorizationUrl(await this.configuration(), {
      redirect_uri: returnTo,
      scope: this.settings.scope,
      code_challenge: await client.calculatePKCECodeChallenge(verifier),
      code_challenge_method: 'S256',
      state,
      nonce,
    });
    return { url: url.href, attempt: { state, nonce, verifier, returnTo } };
  }

  /** `answer` is the query string with which the provider sent the browser back. */
  async finish(attempt: Attempt, answer: string): Promise<Actor> {
    const configuration = await this.configuration();
    const claims = await this.claimsOf(configuration, attempt, answer).catch((error: unknown) =>
      Promise.reject(refusalFor(error)),
    );
    return admit(this.ledger, this.settings, claims);
  }

  private async claimsOf(
    configuration: client.Configuration,
    { state, nonce, verifier, returnTo }: Attempt,
    answer: string,
  ): Promise<Claims> {
    const address = Object.assign(new URL(returnTo), { search: answer });
    const tokens = await client.authorizationCodeGrant(configuration, address, {
      expectedState: state,
      expectedNonce: nonce,
      pkceCodeVerifier: verifier,
    });
    const claims = tokens.claims()!;
    const { nameClaim, rolesClaim } = this.settings;
    const isWhole = [nameClaim, rolesClaim].every((name) => claimOf(claims, name) !== undefined);
    if (isWhole || !configuration.serverMetadata().userinfo_endpoint) return claims;
    return {
      ...(await client.fetchUserInfo(configuration, tokens.access_token, claims.sub)),
      ...claims,
    };
  }
}

async function configure(settings: SignOnSettings): Promise<client.Configuration> {
  const { issuer, clientId, clientSecret: secret } = settings;
  const provider = await discover(issuer);
  if (!provider.authorization_endpoint || !provider.token_endpoint)
    throw providerFailed(`${issuer} does not offer the authorization code flow`);
  const takesBasic =
    provider.token_endpoint_auth_methods_supported?.includes('client_secret_basic') ?? true;
  const withSecret = takesBasic ? client.ClientSecretBasic : client.ClientSecretPost;
  const proof = secret ? withSecret(secret) : client.None();
  const configuration = new client.Configuration(provider, clientId!, undefined, proof);
  configuration.timeout = PROVIDER_TIMEOUT_MS / 1000;
  configuration[client.customFetch] = fetchOutbound as client.CustomFetch;
  // The settings allow plain HTTP only on this machine.
  if (issuer.startsWith('http:')) client.allowInsecureRequests(configuration);
  return configuration;
}

function refusalFor(error: unknown): Refusal {
  const refused =
    error instanceof client.WWWAuthenticateChallengeError
      ? error.cause[0]?.parameters
      : error instanceof client.ResponseBodyError ||
          error instanceof client.AuthorizationResponseError
        ? error
        : undefined;
  const isUnsound =
    error instanceof client.ClientError && !/TIMEOUT|ABORT|CONFORM|JSON/.test(error.code ?? '');
  if (!refused && !isUnsound) return providerFailed(causeOf(error));
  const { error: code = '', error_description: description } = refused ?? {};
  const message = refused
    ? `The provider refused the sign-on: ${[code, description].filter(Boolean).join(', ')}.`
    : `The provider's answer fails a check: ${causeOf(error)}.`;
  const atFault = Object.hasOwn(SETTINGS_AT_FAULT, code) && SETTINGS_AT_FAULT[code];
  return new Refusal('sign-on-failed', message, {
    remedy: atFault ? `An administrator should check ${atFault}.` : 'Sign on again.',
  });
}
