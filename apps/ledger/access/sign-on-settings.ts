import { Refusal } from '../../../domain/refusal';
import { readRoleMap, type RoleMap } from './role-map';

export interface SignOnSettings {
  readonly issuer: string;
  /** Without it, no token of the provider's is taken as a bearer token. */
  readonly audience?: string | undefined;
  /** The console's registration with the provider. Without it, the console has no sign-on. */
  readonly clientId?: string | undefined;
  readonly clientSecret?: string | undefined;
  readonly scope: string;
  /** Where the issuer publishes its keys. Without it, the issuer's discovery document says. */
  readonly jwks?: string | undefined;
  readonly nameClaim: string;
  readonly rolesClaim: string;
  /** The roles of each of the provider's groups. Without it, the claim holds roles' own names. */
  readonly roleMap?: RoleMap | undefined;
}

export const PREFIX = 'INDEX_LEDGER_OIDC_';
const LOOPBACK = ['localhost', '127.0.0.1', '[::1]'];
const NEEDS = `Single sign-on needs ${PREFIX}ISSUER, with ${PREFIX}AUDIENCE for the API or ${PREFIX}CLIENT_ID for the console.`;

const badSetting = (name: string, fault: string, remedy: string = NEEDS): Refusal =>
  new Refusal('bad-setting', `${PREFIX}${name} ${fault}.`, { remedy });

/** Whoever could alter keys on their way here could sign in as anyone. */
export function isSafeSource(address: string): boolean {
  const url = URL.canParse(address) ? new URL(address) : undefined;
  return (
    url?.protocol === 'https:' || (url?.protocol === 'http:' && LOOPBACK.includes(url.hostname))
  );
}

/** Nothing if single sign-on is not set up; a refusal if it is half set up. */
export function signOnSettings(environment: NodeJS.ProcessEnv): SignOnSettings | undefined {
  const setting = (name: string): string | undefined => environment[PREFIX + name] || undefined;
  const [issuer, audience, jwks, clientId, clientSecret] = [
    'ISSUER',
    'AUDIENCE',
    'JWKS',
    'CLIENT_ID',
    'CLIENT_SECRET',
  ].map(setting);
  if (!(issuer ?? audience ?? jwks ?? clientId ?? clientSecret)) return undefined;
  if (!issuer) throw badSetting('ISSUER', 'must be set');
  if (clientSecret && !clientId) throw badSetting('CLIENT_ID', 'must be set with its secret');
  if (!audience && !clientId) throw badSetting('AUDIENCE', 'must be set');

  const fetched = [...(jwks ? ['JWKS'] : []), ...(clientId || !jwks ? ['ISSUER'] : [])];
  const unsafe = fetched.find((name) => !isSafeSource(setting(name)!));
  if (unsafe) throw badSetting(unsafe, 'must be an https address, or an http one on this machine');
  const scope = setting('SCOPE') ?? 'openid profile email';
  if (!scope.split(' ').includes('openid'))
    throw badSetting('SCOPE', 'must include openid', 'Put spaces between the scopes.');
  const roleMap = setting('ROLE_MAP') === undefined ? undefined : readRoleMap(setting('ROLE_MAP')!);
  if (typeof roleMap === 'string') {
    const remedy = 'Write a list such as index-ops=operator,committee=member+secretary.';
    throw badSetting('ROLE_MAP', `cannot be read: ${roleMap}`, remedy);
  }
  const [nameClaim, rolesClaim] = [
    setting('NAME_CLAIM') ?? 'sub',
    setting('ROLES_CLAIM') ?? 'roles',
  ];
  return { issuer, audience, clientId, clientSecret, scope, jwks, nameClaim, rolesClaim, roleMap };
}
