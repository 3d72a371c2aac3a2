import {
  createRemoteJWKSet,
  customFetch,
  errors,
  type JWTPayload,
  jwtVerify,
  type JWTVerifyGetKey,
  type JWTVerifyResult,
} from 'jose';
import { momentAt } from '../../../domain/calendar/moment';
import { Refusal } from '../../../domain/refusal';
import { fetchOutbound } from '../core/outbound';
import type { Ledger } from '../store/ledger';
import { admit } from './claims';
import { causeOf, discover, providerFailed, untilMade } from './discovery';
import { PREFIX, type SignOnSettings } from './sign-on-settings';
import { type Bearer, unauthenticated } from './tokens';

/** Public-key algorithms only: with a shared secret, whoever checks a token could also make one. */
const ALGORITHMS = [
  ...['RS', 'PS', 'ES'].flatMap((family) => [256, 384, 512].map((bits) => `${family}${bits}`)),
  'EdDSA',
  'Ed25519',
];
const CLOCK_TOLERANCE_SECONDS = 30;
/** The last instant of the year 9999. */
const LAST_SECOND = 253_402_300_799;

/** Checks OpenID Connect bearer tokens against the keys that their issuer publishes. */
export class SingleSignOn {
  private readonly keys = untilMade(async (): Promise<JWTVerifyGetKey> => {
    const { jwks, issuer } = this.settings;
    const address = jwks ?? (await discover(issuer)).jwks_uri;
    return createRemoteJWKSet(new URL(address), { [customFetch]: fetchOutbound });
  });

  constructor(
    private readonly ledger: Ledger,
    private readonly settings: SignOnSettings,
  ) {}

  async bearerOf(token: string): Promise<Bearer> {
    const { issuer, audience, clientId } = this.settings;
    if (!audience) {
      const message = `This is not a token of this ledger, and ${PREFIX}AUDIENCE is not set.`;
      throw unauthenticated('token-invalid', message);
    }
    const keyFor: JWTVerifyGetKey = async (header, signed) => (await this.keys())(header, signed);
    const verified = await jwtVerify(token, keyFor, {
      issuer,
      audience,
      algorithms: ALGORITHMS,
      requiredClaims: ['exp'],
      currentDate: new Date(this.ledger.now()),
      clockTolerance: CLOCK_TOLERANCE_SECONDS,
    }).catch((error: unknown) => Promise.reject(this.refusalFor(error)));
    if (isIdToken(verified, clientId))
      throw unauthenticated('token-invalid', 'This is an ID token. Send an access token.');
    return {
      actor: await admit(this.ledger, this.settings, verified.payload),
      expires: momentAt(Math.min(verified.payload.exp!, LAST_SECOND) * 1000),
    };
  }

  private refusalFor(error: unknown): Refusal {
    if (error instanceof Refusal) return error;
    if (error instanceof errors.JWTExpired)
      return unauthenticated('token-expired', 'This token has expired.');
    if (error instanceof errors.JWTClaimValidationFailed && /^(iss|aud)$/.test(error.claim)) {
      const name = error.claim === 'iss' ? 'issuer' : 'audience';
      const [sent, wanted] = [error.payload[error.claim], this.settings[name]];
      const message = `This token's ${name} is ${JSON.stringify(sent ?? null)}, but ${PREFIX}${name.toUpperCase()} is "${wanted}".`;
      return unauthenticated('token-invalid', message);
    }
    const keysAtFault =
      !(error instanceof errors.JOSEError) ||
      [errors.JOSEError.code, errors.JWKSTimeout.code, errors.JWKSInvalid.code].includes(
        error.code,
      );
    if (!keysAtFault)
      return unauthenticated('token-invalid', `This token fails: ${error.message}.`);
    const source = this.settings.jwks ? `${PREFIX}JWKS` : "the issuer's jwks_uri";
    return providerFailed(`no keys can be fetched from ${source} (${causeOf(error)})`);
  }
}

/** An ID token tells a client who signed on, and grants nothing. Providers mark the two differently. */
function isIdToken(
  { protectedHeader, payload }: JWTVerifyResult<JWTPayload>,
  clientId?: string,
): boolean {
  const marks = [protectedHeader.typ, payload.typ, payload.token_use].join(' ').toLowerCase();
  if (/\b(id|id_token)\b/.test(marks) || 'at_hash' in payload || 'c_hash' in payload) return true;
  if (/\b(at\+jwt|bearer|access)\b/.test(marks) || 'scope' in payload || 'scp' in payload)
    return false;
  return 'nonce' in payload || [payload.aud].flat().includes(clientId);
}
