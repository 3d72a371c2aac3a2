import { isMarketDate, type MarketDate } from '../calendar/market-date';
import type { Position } from '../event';

export const CHECKS = [
  'move',
  'action-denied',
  'action-repeated',
  'index-move',
  'unpriced-weight',
  'closes-repeated',
  'stale',
  'former-code',
  'returned',
  'skipped-day',
  'still-trading',
  'shares',
  'float',
  'yield',
  'rate',
  'dividend-repeated',
  'classification',
  'unannounced',
  'unapproved',
] as const;

export type Check = (typeof CHECKS)[number];

/** How much of one index rests on a suspect figure. It is an estimate, and reaches no level. */
export interface Effect {
  readonly index: string;
  readonly points: number;
  /** The index's level, against which the points are ranked. */
  readonly level: number;
}

/** What one check has to say of a day. */
export interface Suspicion {
  readonly check: Check;
  readonly code?: string | undefined;
  /** The figures in doubt. If they change it is another finding, which no earlier acceptance covers. */
  readonly evidence: string;
  /** A sentence. */
  readonly what: string;
  /** The likeliest one, as a phrase. */
  readonly cause?: string | undefined;
  /** The action or dividend in doubt, which can be withdrawn. */
  readonly fact?: Position | undefined;
  /** Left out where the whole day is in doubt. */
  readonly effect?: Effect | undefined;
}

/** Something that may be right but looks wrong. It follows from the record, whatever its order. */
export interface Finding extends Suspicion {
  readonly id: string;
  readonly family: string;
  readonly date: MarketDate;
}

/** An id begins with its day, so that a finding is found again without replaying the rest. */
export function findingOf(family: string, date: MarketDate, suspicion: Suspicion): Finding {
  const { check, code, evidence } = suspicion;
  const id = `${date.replaceAll('-', '')}-${digest([family, check, code, evidence].join(' '))}`;
  return { ...suspicion, id, family, date };
}

export function dayOfFinding(id: string): MarketDate | undefined {
  const date = id.replace(/^(\d{4})(\d\d)(\d\d)-\w+$/, '$1-$2-$3');
  return isMarketDate(date) ? date : undefined;
}

const [FNV_OFFSET, FNV_PRIME] = [0xcbf29ce484222325n, 0x100000001b3n];
const DIGEST_LENGTH = 8;

/** The last digits, in base 36, of the 64-bit FNV-1a hash. */
function digest(text: string): string {
  let hash = FNV_OFFSET;
  for (let at = 0; at < text.length; at++)
    hash = BigInt.asUintN(64, (hash ^ BigInt(text.charCodeAt(at))) * FNV_PRIME);
  return hash.toString(36).padStart(DIGEST_LENGTH, '0').slice(-DIGEST_LENGTH);
}

const gravity = ({ effect }: Finding): number =>
  effect ? Math.abs(effect.points) / effect.level || 0 : 1;

export const worstFirst = (findings: readonly Finding[]): Finding[] =>
  findings.toSorted((a, b) => gravity(b) - gravity(a) || (a.id < b.id ? -1 : 1));

export const pointsOf = ({ points }: Effect): string =>
  points.toFixed(2).replace(/^-(?=0\.00$)/, '');

export const describeEffect = ({ effect }: Finding): string =>
  effect ? ` At stake: ${pointsOf(effect)} points of ${effect.index}.` : '';

const describeCause = ({ cause }: Finding): string => (cause ? ` Likely cause: ${cause}.` : '');

export const withCause = (finding: Finding): string => finding.what + describeCause(finding);

/** On one line what looks wrong, and under it all that a reader needs to judge it and to accept it. */
export function describeFinding(finding: Finding): string {
  const { id, family, date, code, what } = finding;
  const day = what.includes(date) ? '' : `${date}: `;
  const subject = code ? `${code} in ${family}` : `In ${family}`;
  return `${day}${what}\n  ${subject}.${describeCause(finding)}${describeEffect(finding)} [${id}]`;
}
