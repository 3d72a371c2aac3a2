import { NO_DATE, type MarketDate } from '../calendar/market-date';
import { isEvent, type Position, type Recorded } from '../event';
import { correctionCarriedForward } from '../family/determinations';
import type { Family } from '../family/family';
import {
  levelsPublished,
  levelsRestated,
  type Publication,
  publicationWithheld,
  type Restatement,
  publicationVoided,
} from './publication';

export interface PublishedLevel {
  /** The official figure now. There is none if a restatement took the day's level away. */
  readonly level: string | undefined;
  readonly first: string;
  readonly publication: Recorded<Publication>;
  readonly restatement: Recorded<Restatement> | undefined;
  /** What the facts gave when it was last settled that `level` stands although they differ. */
  readonly tolerated: { readonly corrected: string | undefined } | undefined;
}

interface Revision extends Pick<PublishedLevel, 'restatement' | 'tolerated'> {
  readonly at: Position;
  readonly level: string | null;
}

/** A family's official figures, after restatements. */
export class PublishedLevels {
  private readonly revisions = new Map<string, Revision>();

  constructor(private readonly family: Family) {
    const settlements = [
      ...family.table(levelsRestated).all(),
      ...family.table(correctionCarriedForward).all(),
    ];
    for (const event of settlements.sort((a, b) => a.position - b.position)) {
      for (const { variant, date, published, corrected } of event.data.differences) {
        const key = `${event.data.index} ${variant} ${date}`;
        this.revisions.set(
          key,
          isEvent(event, levelsRestated)
            ? {
                at: event.position,
                level: corrected ?? null,
                restatement: event,
                tolerated: undefined,
              }
            : {
                at: event.position,
                level: published,
                restatement: this.revisions.get(key)?.restatement,
                tolerated: { corrected },
              },
        );
      }
    }
  }

  /** The days with a publication, oldest first. */
  get dates(): readonly MarketDate[] {
    return publishedDates(this.family);
  }

  get through(): MarketDate | undefined {
    return this.dates.at(-1);
  }

  /** The family's latest publication in the log. Everything agreed with the facts at that point. */
  get lastPosition(): Position {
    const all = this.family.record.eventsOf(levelsPublished);
    return all.findLast(({ family }) => family === this.family.id)?.position ?? 0;
  }

  get(index: string, variant: string, date: MarketDate): PublishedLevel | undefined {
    // A day is published again only to add a level that it lacked, or whose level was taken away.
    for (const publication of publicationsOn(this.family, date).reverse()) {
      const { levels } = publication.data;
      const first = Object.hasOwn(levels, index) ? levels[index]![variant] : undefined;
      if (first === undefined) continue;
      const revision = this.revisions.get(`${index} ${variant} ${date}`);
      const {
        level = first,
        restatement,
        tolerated,
      } = revision && revision.at > publication.position ? revision : {};
      return { first, publication, level: level ?? undefined, restatement, tolerated };
    }
    return undefined;
  }

  /** Its publication was voided, and none has taken its place. */
  isVoid(date: MarketDate): boolean {
    return isVoid(this.family, date);
  }

  isWithheld(index: string, date: MarketDate): boolean {
    const withholdings = this.family.table(publicationWithheld).on(date);
    return withholdings.some(({ data }) => data.indices?.includes(index) ?? true);
  }
}

export function statusOf({
  restatement,
  publication,
}: PublishedLevel): 'restated' | 'back-calculated' | 'published' {
  if (restatement) return 'restated';
  return publication.data.backCalculatedUnder ? 'back-calculated' : 'published';
}

/** A day's publications that have not been voided, oldest first. */
export function publicationsOn(family: Family, date: MarketDate): Recorded<Publication>[] {
  const voidedAt = family.table(publicationVoided).on(date).at(-1)?.position ?? 0;
  return family
    .table(levelsPublished)
    .on(date)
    .filter(({ position }) => position > voidedAt);
}

const isVoid = (family: Family, date: MarketDate): boolean =>
  family.table(publicationVoided).dates.includes(date) && publicationsOn(family, date).length === 0;

export function publishedDates(family: Family): readonly MarketDate[] {
  const { dates } = family.table(levelsPublished);
  if (family.table(publicationVoided).revision === 0) return dates;
  return dates.filter((date) => !isVoid(family, date));
}

/** A family's last published day, or empty before the first. */
export const publishedThrough = (family: Family): MarketDate =>
  publishedDates(family).at(-1) ?? NO_DATE;
