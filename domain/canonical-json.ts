const MAY_NEED_ESCAPE = /[^ !#-[\]-~]/;

/** Most text is plain, and is quicker to search than to copy. */
const quoted = (text: string): string =>
  MAY_NEED_ESCAPE.test(text) ? JSON.stringify(text) : `"${text}"`;

/**
 * RFC 8785 JSON: the one spelling of a value, so that its hash means something. The standard takes
 * its strings and numbers from `JSON.stringify`, and orders keys by UTF-16 code unit, as `sort` does.
 */
export function canonicalJson(value: unknown): string {
  if (typeof value === 'string') return quoted(value);
  if (typeof value !== 'object' || value === null) return JSON.stringify(value) ?? 'null';
  if (Array.isArray(value)) return `[${value.map(canonicalJson).join(',')}]`;
  let text = '';
  for (const key of Object.keys(value).sort()) {
    const member = (value as Record<string, unknown>)[key];
    if (member !== undefined) text += `${text && ','}${quoted(key)}:${canonicalJson(member)}`;
  }
  return `{${text}}`;
}
