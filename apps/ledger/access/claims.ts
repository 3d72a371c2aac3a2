import { type RolesSeen, rolesSeen } from '../../../domain/access/sign-on';
import { momentAt } from '../../../domain/calendar/moment';
import { type Actor, draft, type Role, ROLES } from '../../../domain/event';
import { Refusal } from '../../../domain/refusal';
import { lastSeen } from '../../../projections/access/signed-on';
import type { Book } from '../../../projections/book';
import { transact } from '../core/transact';
import type { Ledger } from '../store/ledger';
import { PREFIX, type SignOnSettings } from './sign-on-settings';

export type Claims = Readonly<Record<string, unknown>>;

const MAX_NAME_LENGTH = 200;
/** The standards make these lists, with spaces between. */
const SPACED_CLAIMS = ['scope', 'scp'];

/** A claim by its whole name, which may be a URL, or else by a path such as `realm_access.roles`. */
export function claimOf(claims: Claims, name: string): unknown {
  return (
    claims[name] ??
    name.split('.').reduce<unknown>((within, key) => (within as Claims)?.[key], claims)
  );
}

/** The person that a provider vouches for. Their roles go on record when they are news. */
export async function admit(
  ledger: Ledger,
  settings: SignOnSettings,
  claims: Claims,
): Promise<Actor> {
  const { issuer, nameClaim, rolesClaim, roleMap } = settings;
  const name = claimOf(claims, nameClaim);
  if (typeof name !== 'string' || name.trim() === '' || name.length > MAX_NAME_LENGTH) {
    throw new Refusal('token-invalid', `This token has no usable ${nameClaim} claim.`, {
      remedy: `${PREFIX}NAME_CLAIM must name one of its claims: ${Object.keys(claims).join(', ')}.`,
    });
  }
  const groups = groupsIn(claims, settings);
  const given = roleMap ? groups.flatMap((group) => roleMap.get(group) ?? []) : groups;
  const roles = ROLES.filter((role) => given.includes(role));
  const signOn = { issuer, subject: typeof claims.sub === 'string' ? claims.sub : name };
  const actor = { name, roles, signOn };
  const issuedAt = momentAt(new Date(Number(claims.iat) * 1000).getTime() || 0);
  await noteRoles(ledger, actor, { ...signOn, name, roles, issuedAt });
  if (roles.length > 0) return actor;
  const held = groups[0] ? `holds ${groups.map((each) => `"${each}"`).join(', ')}` : 'is absent';
  throw new Refusal('forbidden', `${name} has no role here: the claim ${rolesClaim} ${held}.`, {
    remedy: `Ask for a role at the provider, or check ${PREFIX}ROLES_CLAIM and ${PREFIX}ROLE_MAP.`,
  });
}

/** Some providers send a single group as text, and its name may have spaces. */
function groupsIn(claims: Claims, { rolesClaim, roleMap }: SignOnSettings): string[] {
  const claim = claimOf(claims, rolesClaim);
  if (typeof claim !== 'string') return [claim].flat().filter((each) => typeof each === 'string');
  const words = claim.split(' ');
  const areRoles = !roleMap && words.every((word) => ROLES.includes(word as Role));
  return areRoles || SPACED_CLAIMS.includes(rolesClaim) ? words : [claim];
}

async function noteRoles(ledger: Ledger, actor: Actor, seen: RolesSeen): Promise<void> {
  const isNews = (book: Book): boolean => {
    const last = lastSeen(book, seen);
    if (!last) return seen.roles.length > 0;
    // An older token that is still in use says nothing of the present.
    const differs = last.name !== seen.name || last.roles.join() !== seen.roles.join();
    return differs && seen.issuedAt >= last.issuedAt;
  };
  if (!isNews((await ledger.view()).book)) return;
  await transact(ledger, { command: 'sign-on', actor }, (transaction) => {
    if (isNews(transaction.book))
      transaction.emit(draft(rolesSeen, { date: transaction.today }, seen));
    return { summary: rolesSeen.describe(seen) };
  });
}
