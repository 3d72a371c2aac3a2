import type { Draft, Recorded } from '../../domain/event';
import { changeProposed, type Proposal } from '../../domain/review/review';
import { canonicalJson } from '../../domain/canonical-json';

interface Parts {
  /** What it is about, whatever the day or the figure. */
  readonly matter: string;
  /** All that it does, without the reasons. */
  readonly effect: string;
  readonly index?: string;
  readonly code?: string;
  readonly clause: string;
  readonly reason?: string | undefined;
}

export function partsOf({ type, date, data }: Draft): Parts {
  if (type === changeProposed.type) {
    const { id, clause, summary } = data as Proposal;
    return { matter: id, effect: id, clause, reason: summary };
  }
  const { basis, ...does } = data as Parts & { basis: Parts; security?: number; change?: string };
  const { index, code, security, change } = does;
  const matter = [type, index, security, change].join(' ');
  const { clause, reason } = basis;
  return { matter, effect: canonicalJson([type, date, does]), index, code, clause, reason };
}

/** Pairs what was recorded with what the rules now want in its place. Either may be missing. */
export function disagreements(
  recorded: readonly Recorded[],
  wanted: readonly Draft[],
  earlier: readonly Recorded[],
): [Recorded | undefined, Draft | undefined][] {
  const effects = new Set(wanted.map((each) => partsOf(each).effect));
  const unwanted = recorded.filter((each) => !effects.has(partsOf(each).effect));
  const unrecorded = wanted.filter((draft) => {
    const { effect } = partsOf(draft);
    const isSame = (event: Recorded): boolean =>
      event.type === draft.type &&
      event.family === draft.family &&
      (event.date === draft.date || event.type === changeProposed.type) &&
      partsOf(event).effect === effect;
    return !recorded.some(isSame) && !earlier.some(isSame);
  });
  const pairs = unwanted.map((was): [Recorded, Draft | undefined] => {
    const at = unrecorded.findIndex((is) => partsOf(is).matter === partsOf(was).matter);
    return [was, at < 0 ? undefined : unrecorded.splice(at, 1)[0]];
  });
  return [...pairs, ...unrecorded.map((is): [undefined, Draft] => [undefined, is])];
}
