import { Decimal, decimalPlaces, type DecimalText, toScaled } from '../../decimal';
import type { Cells } from '../column';
import type { Terms } from '../corporate-action';
import { badCell, positive } from './fact-kind';

const FIGURE = String.raw`(\d{1,15}(?:\.\d{1,15})?)`;
/** A spreadsheet takes `2:1` for a time, and saves it as `2:01:00`. */
const RATIO = new RegExp(`^${FIGURE}(?:[ -]?(?::|/|for)[ -]?${FIGURE}(?::00)?)?$`, 'i');

export const hasTerms = (cells: Cells): boolean => !!(cells.new ?? cells.old ?? cells.ratio);

/** `new` for `old` in lowest whole numbers, so that 1.5 for 1 and 3 for 2 are one fact. */
export function termsOf(cells: Cells): Terms {
  const written = cells.ratio && !(cells.new && cells.old) ? ratioIn(cells.ratio) : cells;
  const given = [positive(written, 'new'), positive(written, 'old')];
  const scale = Math.max(...given.map(decimalPlaces));
  const [newShares, oldShares] = given.map((text) => toScaled(text, scale)) as [bigint, bigint];
  const divisor = greatestCommonDivisor(newShares, oldShares);
  return { new: String(newShares / divisor), old: String(oldShares / divisor) };
}

/** Companies announce one consolidation as `10:1` and as `1:10`. Either way it leaves fewer shares. */
export function consolidationTerms(cells: Cells): Terms {
  const terms = termsOf(cells);
  if (BigInt(terms.new) < BigInt(terms.old)) return terms;
  if (!(cells.new && cells.old)) return { new: terms.old, old: terms.new };
  throw badCell(
    `A consolidation leaves fewer shares, but this gives ${cells.new} new for ${cells.old} old.`,
    'Swap the two figures.',
  );
}

/** A bonus issue's shares come on top of those held. */
export function bonusTerms(cells: Cells): Terms {
  const terms = termsOf(cells);
  return { new: String(BigInt(terms.new) + BigInt(terms.old)), old: terms.old };
}

function ratioIn(text: string): Record<'new' | 'old', DecimalText> {
  const [, first, second = '1'] = RATIO.exec(text) ?? [];
  if (first === undefined) throw badCell(`"${text}" is no ratio.`, 'Write new for old, as in 2:1.');
  return { new: new Decimal(first).toString(), old: new Decimal(second).toString() };
}

function greatestCommonDivisor(a: bigint, b: bigint): bigint {
  return b === 0n ? a : greatestCommonDivisor(b, a % b);
}
