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
  for (const { key, label } of inOrder(Object.keys(value))) {
    const member = (value as Record<string, unknown>)[key];
    if (member !== undefined) text += (text && ',') + label + canonicalJson(member);
  }
  return `{${text}}`;
}

interface Shape {
  readonly keys: readonly string[];
  readonly members: readonly { readonly key: string; readonly label: string }[];
}

const SHAPES_KEPT = 16;
const shapes: Shape[] = [];

/** Most objects have the keys of one that came just before, as a review's thousands of rows do. */
function inOrder(keys: readonly string[]): Shape['members'] {
  for (const shape of shapes)
    if (shape.keys.length === keys.length && shape.keys.every((key, at) => key === keys[at]))
      return shape.members;
  const members = keys.toSorted().map((key) => ({ key, label: `${quoted(key)}:` }));
  if (shapes.unshift({ keys, members }) > SHAPES_KEPT) shapes.pop();
  return members;
}
