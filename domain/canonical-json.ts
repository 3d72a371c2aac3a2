/**
 * RFC 8785 JSON: the one spelling of a value, so that its hash means something. The standard takes
 * its strings and numbers from `JSON.stringify`, and orders keys by UTF-16 code unit, as `sort` does.
 */
export function canonicalJson(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(canonicalJson).join(',')}]`;
  if (typeof value !== 'object' || value === null) return JSON.stringify(value) ?? 'null';
  const members = value as Record<string, unknown>;
  let text = '';
  for (const key of Object.keys(members).sort()) {
    if (members[key] !== undefined)
      text += `,${JSON.stringify(key)}:${canonicalJson(members[key])}`;
  }
  return `{${text.slice(1)}}`;
}
