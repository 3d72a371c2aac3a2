import { canonicalize } from 'json-canonicalize';

/** RFC 8785 JSON: the one spelling of a value, so that its hash means something. */
export function canonicalJson(value: unknown): string {
  return canonicalize(value);
}
