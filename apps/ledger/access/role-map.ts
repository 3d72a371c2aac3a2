import { type Role, ROLES } from '../../../domain/event';

export type RoleMap = ReadonlyMap<string, readonly Role[]>;

/** One part of a directory's name for a group, such as `OU=Groups`. */
const NAME_PART = /^\s*(CN|OU|DC|O|UID|L|ST|C)=[^=]*$/i;

const isRole = (word: string): word is Role => ROLES.some((role) => role === word);

/**
 * Reads `GROUP=ROLE,…`, or says what is wrong with it. A group may be named again, or take
 * `ROLE+ROLE`. Its name may hold commas, so an entry ends only at its roles.
 */
export function readRoleMap(text: string): RoleMap | string {
  const map = new Map<string, Role[]>();
  let begun = '';
  for (const part of text.split(',')) {
    if (isRole(part.trim())) return `"${part.trim()}" has no group`;
    if (!part.includes('=') || NAME_PART.test(part)) {
      begun += `${part},`;
      continue;
    }
    const at = part.lastIndexOf('=');
    const group = (begun + part.slice(0, at)).trim();
    const words = part
      .slice(at + 1)
      .split('+')
      .map((word) => word.trim());
    const stray = words.find((word) => !isRole(word));
    if (stray !== undefined) return `"${stray}" is not one of ${ROLES.join(', ')}`;
    if (group === '') return `"${part.trim()}" has no group`;
    map.set(group, [...(map.get(group) ?? []), ...words.filter(isRole)]);
    begun = '';
  }
  return begun === '' ? map : `"${begun.slice(0, -1).trim()}" is given no role`;
}
