import { LIMITS } from '../limits';

/** A string, with the colon that makes it a key, or a number. */
const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"(\s*:)?|(-?\d[\d.eE+-]*)/g;

/**
 * The quick way with well-formed JSON: its numbers are put in quotes for the built-in parser.
 * Gives nothing for any other text, whose fault the YAML parser can then name by its line.
 */
export function exactJson(text: string): object | undefined {
  let keys = 0;
  let parsed: object;
  try {
    // Only in valid JSON is it certain where the strings start.
    if (!/^\s*[[{]/.test(text) || !JSON.parse(text)) return undefined;
    parsed = JSON.parse(
      text.replace(TOKEN, (token, colon, number) => {
        if (colon) keys++;
        return number ? `"${token}"` : token;
      }),
    );
  } catch {
    return undefined;
  }
  const isPlain = (value: unknown, depth: number): boolean => {
    if (depth > LIMITS.documentDepth) return false;
    if (typeof value !== 'object' || value === null) return true;
    if (!Array.isArray(value)) keys -= Object.keys(value).length;
    const members = Object.values(value);
    return !Object.hasOwn(value, '__proto__') && members.every((each) => isPlain(each, depth + 1));
  };
  // A key that is left over was given twice.
  return isPlain(parsed, 0) && keys === 0 ? parsed : undefined;
}
