import { samePerson } from '../../../../domain/access/people';
import type { Actor, Role } from '../../../../domain/event';
import { Refusal } from '../../../../domain/refusal';
import { hasRole } from '../../../../projections/access/require-role';
import { Optional } from '../../core/field-declarations';
import { OnItem } from './meetings';
import { person } from './motion-body';
import { SECRETARY } from './rule-command';

export const AT_THE_TABLE: readonly Role[] = ['secretary', 'member'];

export const MEMBER =
  'The member. The default is whoever sends this; only the secretary may name another';

export class ByMember extends OnItem {
  @Optional(person, MEMBER)
  member?: string;
}

/** The member for whom someone speaks. */
export function speaker(actor: Actor, member: string = actor.name): string {
  if (samePerson(member, actor.name) || hasRole(actor, SECRETARY)) return member;
  throw new Refusal('forbidden', `${actor.name} cannot speak for ${member}.`, {
    field: 'member',
    remedy: 'Members vote and declare only for themselves. The secretary records for all.',
  });
}
