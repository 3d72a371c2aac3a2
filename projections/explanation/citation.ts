import { describeAsCounted } from '../../domain/catalogue/describe';
import { eventTypeOf } from '../../domain/catalogue/event-types';
import type { Recorded } from '../../domain/event';
import type { Basis } from '../../domain/family/determinations';
import type { FamilyRecord } from '../../domain/family/family-record';
import { plural } from '../../domain/wording';
import { type Holding, is } from '../shape';

const EVENTS_DESCRIBED = 5;
const EVENTS_LISTED = 100;

/** The columns that say what lies behind a figure. */
export const CITATION = {
  description: is.text('In plain words').optional(),
  events: is.text('The positions of the events behind it, with spaces between').optional(),
  clause: is.text('Their clauses').optional(),
  decision: is.text('Their decisions').optional(),
};

export type Citation = Holding<typeof CITATION>;

export function describeEvent(record: FamilyRecord | undefined, event: Recorded): string {
  const words = record ? describeAsCounted(record, event) : eventTypeOf(event).describe(event.data);
  const { correction } = event;
  return correction ? `${words} [corrected, ${correction.reason}: ${correction.note}]` : words;
}

/** A determination's basis, or what another kind of event says of its clause and decision. */
export function basisOf({ data }: Recorded): Partial<Basis> {
  const own = data as Partial<Basis> & { basis?: Basis };
  return own.basis ?? own;
}

/** The cells that say which events, clauses and decisions lie behind a figure. With `record`, shares are given as they count. */
export function cite(events: readonly Recorded[], lead?: string, record?: FamilyRecord): Citation {
  const listed = events.slice(0, EVENTS_LISTED);
  const distinct = (name: 'clause' | 'decision'): string | undefined =>
    [...new Set(listed.map((event) => basisOf(event)[name]))]
      .filter((value) => typeof value === 'string')
      .join('; ') || undefined;
  const others = events.length - EVENTS_DESCRIBED;
  const words = [
    lead,
    ...events.slice(0, EVENTS_DESCRIBED).map((event) => describeEvent(record, event)),
    others > 0 && `and ${plural(others, 'more event')}`,
  ];
  return {
    description: words.filter(Boolean).join('; '),
    events: listed.map(({ position }) => position).join(' ') || undefined,
    clause: distinct('clause'),
    decision: distinct('decision'),
  };
}
