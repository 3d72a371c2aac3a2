import { Refusal } from '../../../domain/refusal';
import { count } from '../../../domain/wording';

const MIB = 1024 * 1024;

/** A whole market's 25 years is about 15 million rows, or 700 MiB with open, high and low. */
export const LIMITS = {
  fileBytes: 4096 * MIB,
  /** What an archive may expand to, and all the text of one import. */
  expandedBytes: 4096 * MIB,
  /** What cannot be streamed: a pipe, an archive within an archive, a table's cells. */
  heldBytes: 256 * MIB,
  archiveDepth: 3,
  files: 100_000,
  priceRows: 50_000_000,
  /** Rows of any other kind, which are each held as an object. */
  tableRows: 2_000_000,
  codes: 1_000_000,
  days: 50_000,
  fieldCharacters: 10_000,
  rowBytes: MIB,
  /** How far down the header may be. */
  headRows: 100,
  documentBytes: 4 * MIB,
  documentDepth: 32,
  yamlTokens: 1_000_000,
  documentValues: 1_000_000,
} as const;

export const inMib = (bytes: number): string => `${count(bytes / MIB)} MiB`;

export function overLimit(message: string, remedy = 'Split it into smaller imports.'): Refusal {
  return new Refusal('file-too-large', message, { remedy });
}
