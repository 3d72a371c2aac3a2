import { type Role, ROLES } from '../../../domain/event';
import { Refusal } from '../../../domain/refusal';

export interface SignOnSettings {
  readonly issuer: string;
  readonly audience: string;
  /** Where the issuer publishes its keys. Without it, the issuer's discovery document says. */
  readonly jwks?: string | undefined;
  readonly nameClaim: string;
  readonly rolesClaim: string;
  /** The role for each of the provider's groups. Without it, the claim holds roles' own names. */
  readonly roleMap?: ReadonlyMap<string, Role> | undefined;
}

const PREFIX = 'INDEX_LEDGER_OIDC_';
const LOOPBACK = ['localhost', '127.0.0.1', '[::1]'];

const badSetting = (name: string, wanted: string): Refusal =>
  new Refusal('bad-setting', `${PREFIX}${name} must be ${wanted}.`, {
    remedy: `Single sign-on needs ${PREFIX}ISSUER and ${PREFIX}AUDIENCE.`,
  });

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
  const needed = ['ISSUER', 'AUDIENCE'];
  if (![...needed, 'JWKS'].some(setting)) return undefined;
  const missing = needed.find((name) => !setting(name));
  if (missing) throw badSetting(missing, 'set');

  const jwks = setting('JWKS');
  const fetched = jwks ? 'JWKS' : 'ISSUER';
  if (!isSafeSource(setting(fetched)!))
    throw badSetting(fetched, 'an https address, or an http one on this machine');
  const pairs = setting('ROLE_MAP')?.split(',').map(rolePair);
  return {
    issuer: setting('ISSUER')!,
    audience: setting('AUDIENCE')!,
    jwks,
    nameClaim: setting('NAME_CLAIM') ?? 'sub',
    rolesClaim: setting('ROLES_CLAIM') ?? 'roles',
    roleMap: pairs && new Map(pairs),
  };
}

function rolePair(text: string): [string, Role] {
  const [, group, name] = /^(.+)=(.+)$/.exec(text.trim()) ?? [];
  const role = ROLES.find((each) => each === name);
  if (!group || !role) throw badSetting('ROLE_MAP', 'a list such as index-ops=operator,ia=auditor');
  return [group, role];
}
