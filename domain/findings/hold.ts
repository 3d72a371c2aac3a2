import type { MarketDate } from '../calendar/market-date';
import { eventType } from '../event';
import type { Family } from '../family/family';
import { levelsPublished } from '../publication/publication';
import { plural } from '../wording';

export interface Hold {
  /** The ids of the open findings. */
  readonly findings: readonly string[];
}

export const publicationHeld = eventType('publication-held').of<Hold>({
  kind: 'publication',
  meaning: 'The scheduled run stopped before a day that had open findings.',
  describe: ({ findings }) => `Publication was held for ${plural(findings.length, 'open finding')}`,
});

/** The day at which the scheduled run was held, until that day or a later one is published. */
export function heldDay(family: Family): MarketDate | undefined {
  const held = family.record
    .eventsOf(publicationHeld)
    .findLast((each) => each.family === family.id);
  const isReleased = (): boolean =>
    family.record
      .eventsOf(levelsPublished)
      .some(
        (each) =>
          each.family === family.id && each.position > held!.position && each.date >= held!.date,
      );
  return held && !isReleased() ? held.date : undefined;
}
