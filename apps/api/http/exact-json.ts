import { Refusal } from '../../../domain/refusal';
import { HTTP_LIMITS } from '../limits';

/** In JSON: a string, a number, a bracket or a colon. */
const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"?|-?\d[\d.eE+-]*|[[\]{}:]/g;
const NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?$/;

const malformed = (cause: string): Refusal =>
  new Refusal('document-invalid', `The body ${cause}.`, {
    remedy: 'Send JSON, or YAML with Content-Type: application/yaml.',
  });

/**
 * Parses JSON as the ledger reads a document, at the speed of `JSON.parse`: a number stays the
 * text that was written, so no digit is lost to binary floating point.
 */
export function parseExactJson(text: string): unknown {
  let [depth, keys] = [0, 0];
  const quoted = text.replace(TOKEN, (token) => {
    if (token === ':') keys++;
    else if (token === ']' || token === '}') depth--;
    else if ((token === '[' || token === '{') && ++depth > HTTP_LIMITS.depth)
      throw malformed(`is nested more than ${HTTP_LIMITS.depth} deep`);
    return NUMBER.test(token) ? `"${token}"` : token;
  });
  let value: unknown;
  try {
    // The text as it was sent comes first, so that an error's position is the sender's.
    value = JSON.parse(text);
  } catch (error) {
    throw malformed(`is not JSON: ${(error as Error).message}`);
  }
  if (countKeys(value) < keys) throw malformed('gives a key twice');
  return quoted.length === text.length ? value : JSON.parse(quoted);
}

function countKeys(value: unknown): number {
  if (typeof value !== 'object' || value === null) return 0;
  if (Object.hasOwn(value, '__proto__')) throw malformed('cannot have __proto__ as a key');
  const within = Object.values(value);
  return within.reduce<number>(
    (count, each) => count + countKeys(each),
    Array.isArray(value) ? 0 : within.length,
  );
}
