import type { Actor, Role } from '../../domain/event';
import { Refusal } from '../../domain/refusal';

/** The roles that may read the whole record. A subscriber is not among them. */
export const INSIDERS: readonly Role[] = ['admin', 'secretary', 'member', 'operator', 'auditor'];

export const EVERYONE: readonly Role[] = [...INSIDERS, 'subscriber'];

export function hasRole(actor: Actor, roles: readonly Role[]): boolean {
  return actor.roles.some((role) => roles.includes(role));
}

export function requireRole(actor: Actor, roles: readonly Role[], operation: string): void {
  if (hasRole(actor, roles)) return;
  const who = actor.roles[0] ? `The role ${actor.roles.join(', ')}` : 'A caller with no role';
  throw new Refusal('forbidden', `${who} may not use ${operation}.`, {
    remedy: `It needs one of these roles: ${roles.join(', ')}.`,
  });
}
