import type { MarketDate } from '../domain/calendar/market-date';
import type { Moment } from '../domain/calendar/moment';
import type { Recorded } from '../domain/event';
import type { Announcement, NoticeLine } from '../domain/governance/events/announcements';
import { levelsRestated, type Restatement } from '../domain/publication/publication';
import type { Book } from './book';
import { governance } from './governance';

export interface RestatedLevel {
  readonly index: string;
  readonly variant: string;
  readonly date: MarketDate;
  readonly published: string;
  /** Left out if that day no longer has a level. */
  readonly restated?: string | undefined;
}

export interface RestatementNotice {
  readonly indices: readonly string[];
  readonly from: MarketDate;
  readonly through: MarketDate;
  readonly error: string;
  readonly clause: string;
  readonly levels: readonly RestatedLevel[];
}

/** What a subscriber may read. Nothing in it, not even its id, tells of any other record. */
export interface Notice {
  readonly id: string;
  readonly kind: 'announcement' | 'restatement';
  readonly family: string;
  readonly releasedAt: Moment;
  readonly subject: string;
  /** The whole notice as plain text. */
  readonly content: string;
  readonly changes?: readonly NoticeLine[];
  readonly restatement?: RestatementNotice;
}

/** A notice with the event that it comes from, which is for insiders only. */
export interface SourcedNotice {
  readonly notice: Notice;
  readonly source: Recorded<Announcement> | Recorded<Restatement>;
}

/** Every notice, also those held back, in the order in which subscribers can first read them. */
export function allNotices(book: Book): SourcedNotice[] {
  const announcements = book.project(governance).announcements.all();
  const readable = ({ notice, source }: SourcedNotice): Moment =>
    notice.releasedAt > source.recordedAt ? notice.releasedAt : source.recordedAt;
  return [...announcements.map(announcementNotice), ...restatementNotices(book)].sort(
    (a, b) => readable(a).localeCompare(readable(b)) || a.source.position - b.source.position,
  );
}

/** A restatement is public as soon as it is recorded, since its levels are. */
export const isReleased = ({ kind, releasedAt }: Notice, now: Moment): boolean =>
  kind === 'restatement' || releasedAt <= now;

function announcementNotice(source: Recorded<Announcement>): SourcedNotice {
  const { id, releaseAt, subject, text, changes } = source.data;
  const content = [text, ...changes.map((line) => line.text.replace(/\.?$/, '.'))]
    .filter(Boolean)
    .join('\n');
  return {
    source,
    notice: {
      id,
      kind: 'announcement',
      family: source.family!,
      releasedAt: releaseAt,
      subject,
      content,
      changes,
    },
  };
}

/** One notice for each command that restated a family. It is derived, so that none can be forgotten. */
function restatementNotices(book: Book): SourcedNotice[] {
  const families = new Map<string, Map<number, Recorded<Restatement>[]>>();
  for (const event of book.eventsOf(levelsRestated)) {
    const commands = families.get(event.family!) ?? new Map<number, Recorded<Restatement>[]>();
    commands.set(event.cause.first, [...(commands.get(event.cause.first) ?? []), event]);
    families.set(event.family!, commands);
  }
  return [...families].flatMap(([family, commands]) =>
    [...commands.values()].map((events, earlier): SourcedNotice => {
      const restatement = summarise(events.map(({ data }) => data));
      const { indices, from, through, error, clause, levels } = restatement;
      const content = [
        `The levels of ${indices.join(', ')} from ${from} to ${through} are restated.`,
        `Error: ${error}`,
        `Clause: ${clause}`,
        ...levels.map(
          (each) =>
            `${each.index} ${each.variant} ${each.date}: ${each.published} becomes ${each.restated ?? 'no level'}`,
        ),
      ].join('\n');
      const subject = `Restatement of ${indices.length === 1 ? indices[0] : `${indices.length} indices of ${family}`}`;
      const source = events[0]!;
      const id = `${family}-restatement-${earlier + 1}`;
      return {
        source,
        notice: {
          id,
          kind: 'restatement',
          family,
          releasedAt: source.recordedAt,
          subject,
          content,
          restatement,
        },
      };
    }),
  );
}

function summarise(restatements: readonly Restatement[]): RestatementNotice {
  const distinct = (texts: readonly string[]): string[] => [...new Set(texts)];
  const levels = restatements.flatMap(({ index, differences }) =>
    differences.map(({ variant, date, published, corrected }) => ({
      index,
      variant,
      date,
      published,
      restated: corrected,
    })),
  );
  const dates = [...new Set(levels.map(({ date }) => date))].sort();
  return {
    indices: distinct(restatements.map(({ index }) => index)),
    from: dates[0]!,
    through: dates.at(-1)!,
    error: distinct(restatements.flatMap(({ notes }) => notes)).join('; '),
    clause: distinct(restatements.map(({ clause }) => clause)).join('; '),
    levels,
  };
}
