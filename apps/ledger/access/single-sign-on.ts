import {
  createRemoteJWKSet,
  customFetch,
  errors,
  type JWTPayload,
  jwtVerify,
  type JWTVerifyGetKey,
} from 'jose';
import { momentAt, type Moment } from '../../../domain/calendar/moment';
import { type Role, ROLES } from '../../../domain/event';
import { Refusal } from '../../../domain/refusal';
import { fetchOutbound } from '../core/outbound';
import { isSafeSource, type SignOnSettings } from './sign-on-settings';
import { type Bearer, unauthenticated } from './tokens';

const OUTBOUND = { [customFetch]: fetchOutbound };
/** Public-key algorithms only: with a shared secret, whoever checks a token could also make one. */
const ALGORITHMS = [
  ...['RS', 'PS', 'ES'].flatMap((family) => [256, 384, 512].map((bits) => `${family}${bits}`)),
  'EdDSA',
  'Ed25519',
];
const CLOCK_TOLERANCE_SECONDS = 30;
const DISCOVERY_MS = 5000;
const MAX_NAME_LENGTH = 200;
/** The last instant of the year 9999. */
const LAST_SECOND = 253_402_300_799;

/** Checks OpenID Connect bearer tokens against the keys that their issuer publishes. */
export class SingleSignOn {
  private keys: Promise<JWTVerifyGetKey> | undefined;

  constructor(private readonly settings: SignOnSettings) {}

  async bearerOf(token: string, now: Moment): Promise<Bearer> {
    const { issuer, audience, nameClaim } = this.settings;
    const { payload } = await jwtVerify(token, this.keyFor, {
      issuer,
      audience,
      algorithms: ALGORITHMS,
      requiredClaims: ['exp'],
      currentDate: new Date(now),
      clockTolerance: CLOCK_TOLERANCE_SECONDS,
    }).catch((error: unknown) => Promise.reject(refusalFor(error)));
    const name = claimOf(payload, nameClaim);
    if (typeof name !== 'string' || name === '' || name.length > MAX_NAME_LENGTH)
      throw unauthenticated('token-invalid', `This token has no usable ${nameClaim} claim.`);
    return {
      actor: { name, roles: this.rolesOf(payload) },
      expires: momentAt(Math.min(payload.exp!, LAST_SECOND) * 1000),
    };
  }

  /** A discovery that fails is tried again for the next token. */
  private readonly keyFor: JWTVerifyGetKey = async (header, token) => {
    this.keys ??= keysOf(this.settings).catch((error: unknown) => {
      this.keys = undefined;
      throw error;
    });
    return (await this.keys)(header, token);
  };

  private rolesOf(payload: JWTPayload): Role[] {
    const { rolesClaim, roleMap } = this.settings;
    const claim = claimOf(payload, rolesClaim);
    const values: unknown[] = typeof claim === 'string' ? claim.split(' ') : [claim].flat();
    const given = roleMap ? values.map((value) => roleMap.get(String(value))) : values;
    return ROLES.filter((role) => given.includes(role));
  }
}

async function keysOf({ issuer, jwks }: SignOnSettings): Promise<JWTVerifyGetKey> {
  if (jwks) return createRemoteJWKSet(new URL(jwks), OUTBOUND);
  const response = await fetchOutbound(
    `${issuer.replace(/\/$/, '')}/.well-known/openid-configuration`,
    {
      redirect: 'error',
      signal: AbortSignal.timeout(DISCOVERY_MS),
    },
  );
  const found = (await response.json()) as { issuer?: string; jwks_uri?: string };
  if (found.issuer !== issuer || !isSafeSource(String(found.jwks_uri)))
    throw new Error('The discovery document names another issuer, or no safe address for keys.');
  return createRemoteJWKSet(new URL(found.jwks_uri!), OUTBOUND);
}

/** A claim by its whole name, which may be a URL, or else by a path such as `realm_access.roles`. */
function claimOf(payload: JWTPayload, name: string): unknown {
  return (
    payload[name] ??
    name.split('.').reduce<unknown>((within, key) => (within as JWTPayload)?.[key], payload)
  );
}

function refusalFor(error: unknown): Refusal {
  if (error instanceof errors.JWTExpired)
    return unauthenticated('token-expired', 'This token has expired.');
  const keysAtFault =
    !(error instanceof errors.JOSEError) ||
    [errors.JOSEError.code, errors.JWKSTimeout.code, errors.JWKSInvalid.code].includes(error.code);
  if (!keysAtFault) return unauthenticated('token-invalid', `This token fails: ${error.message}.`);
  return new Refusal('sign-on-unavailable', "The identity provider's keys cannot be fetched.", {
    remedy: 'Try again, or use a token of the ledger.',
  });
}
