import { type Given, searchOf } from '../api/client';

/** What follows the `#`: the page, and all that is chosen on it. */
export interface Address {
  readonly path: string;
  readonly given: Readonly<Partial<Record<string, string>>>;
}

export function addressOf(hash: string): Address {
  const [, path, search] = /^#?([^?]*)\??(.*)$/s.exec(hash)!;
  return { path: path || '/', given: Object.fromEntries(new URLSearchParams(search)) };
}

export const hashOf = (path: string, given: Given = {}): string => `#${path}${searchOf(given)}`;

/** A template tag for a page's path, in which ids and codes may be any text. */
export const path = (parts: TemplateStringsArray, ...names: readonly (string | number)[]): string =>
  String.raw(parts, ...names.map(encodeURIComponent));
