import { canonicalJson } from '../../../../../domain/canonical-json';
import { eventTypeOf } from '../../../../../domain/catalogue/event-types';
import type { Draft } from '../../../../../domain/event';
import type { Basis } from '../../../../../domain/family/determinations';
import { changeProposed, reviewConcluded } from '../../../../../domain/review/review';

const VALUE_SHOWN = 80;

/** Where an event is not what was worked out again, if anywhere, in words that follow "where". */
export function draftDifference(recorded: Draft | undefined, again: Draft): string | undefined {
  if (recorded?.type !== again.type)
    return `this is missing: ${eventTypeOf(again).describe(again.data)}`;
  return firstDifference(substanceOf(recorded), substanceOf(again), []);
}

function substanceOf({ type, date, family, correction, data }: Draft): unknown {
  return {
    // A proposal is dated by the clock, which may pass midnight during its command.
    date: type === changeProposed.type ? undefined : date,
    family,
    correction,
    // A review's result is compared by `reviewDifference`.
    ...{ data: type === reviewConcluded.type ? { ...(data as object), result: undefined } : data },
  };
}

/** A later release may word a rule's reasons otherwise. A decision's own words must be the same. */
function isWording(path: readonly string[], holder: object, name: string): boolean {
  if (name === 'summary') return true;
  const { decision, review } = holder as Basis;
  return name === 'reason' && path.at(-1) === 'basis' && (!decision || review !== undefined);
}

const isComposite = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null;

export function firstDifference(
  recorded: unknown,
  again: unknown,
  path: readonly string[],
): string | undefined {
  if (recorded === again) return undefined;
  const isAlike =
    isComposite(recorded) && isComposite(again) && Array.isArray(recorded) === Array.isArray(again);
  if (!isAlike) return `${path.join('.')} is ${shown(recorded)}, and should be ${shown(again)}`;
  for (const name of new Set([...Object.keys(again), ...Object.keys(recorded)])) {
    if (recorded[name] === again[name] || isWording(path, again, name)) continue;
    const difference = firstDifference(recorded[name], again[name], [...path, name]);
    if (difference) return difference;
  }
  return undefined;
}

const shown = (value: unknown): string =>
  value === undefined ? 'absent' : canonicalJson(value).slice(0, VALUE_SHOWN);
