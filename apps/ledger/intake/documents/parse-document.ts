import {
  type Document,
  isAlias,
  isMap,
  isScalar,
  isSeq,
  Lexer,
  LineCounter,
  type Node,
  parseAllDocuments,
} from 'yaml';
import { Refusal } from '../../../../domain/refusal';
import { inMib, LIMITS, overLimit } from '../limits';
import { count } from '../../../../domain/wording';
import { exactJson } from './exact-json';

/**
 * Parses YAML or JSON into plain values. A number stays the text that was written, so `0.10` is
 * `"0.10"`. Several YAML documents in one text make one list.
 */
export function parseDocument(text: string, name: string): unknown {
  if (text.length > LIMITS.documentBytes) {
    throw overLimit(`${name} is larger than ${inMib(LIMITS.documentBytes)}.`);
  }
  const source = tidied(text);
  const json = exactJson(source);
  if (json) return json;
  checkSize(source, name);
  const lines = new LineCounter();
  const refuse = (offset: number, cause: string): never => {
    const { line } = lines.linePos(offset);
    throw new Refusal('document-invalid', `${name}, line ${line}: ${cause}.`, {
      remedy: unseenCause(source) ?? 'Correct the YAML or JSON there.',
    });
  };
  const documents = parseAllDocuments(source, {
    schema: 'failsafe',
    lineCounter: lines,
    prettyErrors: false,
    uniqueKeys: false,
  });
  const values = documents.map((document) => {
    const [error] = document.errors;
    if (error)
      refuse(
        error.pos[0],
        error.message.replace(/^./, (first) => first.toLowerCase()),
      );
    return plainValueOf(document, name, refuse);
  });
  const given = values.filter((value) => value !== null);
  return given.length > 1 ? given.flat() : (given[0] ?? null);
}

/**
 * Leaves every line where it was. Accents and no-break spaces are evened out as in a table, so that
 * a name matches however it was typed. Editors allow `//` comments in JSON, so people write them.
 */
function tidied(text: string): string {
  const lines = text
    .normalize()
    .replaceAll('\u00a0', ' ')
    .replace(/^\ufeff/, '')
    .replace(/\r\n?/g, '\n');
  const uncommented = lines.replace(/^[ \t]*\/\/.*/gm, '');
  return /^\s*[[{]/.test(uncommented) ? uncommented : lines;
}

/** The YAML parser takes about a kilobyte for each token, so they are counted first. */
function checkSize(source: string, name: string): void {
  let [tokens, depth] = [0, 0];
  for (const token of new Lexer().lex(source)) {
    if (token === '[' || token === '{') depth++;
    if (token === ']' || token === '}') depth--;
    if (depth > 2 * LIMITS.documentDepth) {
      throw overLimit(
        `${name} is nested more than ${LIMITS.documentDepth} deep.`,
        'Close its brackets.',
      );
    }
    if (++tokens > LIMITS.yamlTokens) {
      throw overLimit(
        `${name} has more than ${count(LIMITS.yamlTokens)} words, spaces and marks.`,
        'Split it, or write it as well-formed JSON.',
      );
    }
  }
}

/** Faults that an editor does not show. */
function unseenCause(source: string): string | undefined {
  if (/^\s*[[{]/.test(source)) return undefined;
  return /^[ -]*\t/m.test(source) ? 'Indent with spaces: YAML does not allow tabs.' : undefined;
}

function plainValueOf(
  document: Document.Parsed,
  name: string,
  refuse: (offset: number, cause: string) => never,
): unknown {
  const anchors = new Map<string, Node>();
  let values = 0;
  const valueOf = (node: unknown, depth: number, repeated: boolean): unknown => {
    if (!isAlias(node) && !isScalar(node) && !isSeq(node) && !isMap(node)) return null;
    const at = node.range?.[0] ?? 0;
    if (depth > LIMITS.documentDepth) refuse(at, `nested more than ${LIMITS.documentDepth} deep`);
    if (++values > LIMITS.documentValues) {
      throw overLimit(`${name} holds more than ${count(LIMITS.documentValues)} values.`);
    }
    if (isAlias(node)) {
      const target = anchors.get(node.source) ?? refuse(at, `there is no anchor &${node.source}`);
      return valueOf(target, depth + 1, true);
    }
    if (node.anchor && !repeated) anchors.set(node.anchor, node);
    if (isScalar(node))
      return scalarOf(String(node.value ?? ''), node.type === 'PLAIN' && !node.tag);
    if (isSeq(node)) return node.items.map((item) => valueOf(item, depth + 1, repeated));
    const entries = new Map<string, unknown>();
    const merged: [string, unknown][] = [];
    for (const pair of node.items) {
      if (!isScalar(pair.key)) return refuse(at, 'a key must be plain text');
      const [key, keyAt] = [String(pair.key.value), pair.key.range?.[0] ?? at];
      if (entries.has(key)) refuse(keyAt, `the key ${key} is given twice`);
      if (key === '__proto__') refuse(keyAt, `${key} cannot be a key`);
      const value = valueOf(pair.value, depth + 1, repeated);
      if (key !== '<<') entries.set(key, value);
      else for (const each of [value].flat()) merged.unshift(...Object.entries(each ?? {}));
    }
    return Object.fromEntries([...merged, ...entries]);
  };
  return valueOf(document.contents, 0, false);
}

function scalarOf(text: string, bare: boolean): string | boolean | null {
  if (bare && /^(null|Null|NULL|~|)$/.test(text)) return null;
  return bare && /^(true|false)$/i.test(text) ? text.toLowerCase() === 'true' : text;
}
