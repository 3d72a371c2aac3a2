import type { MarketDate } from '../domain/calendar/market-date';
import type { Moment } from '../domain/calendar/moment';
import type { Recorded } from '../domain/event';
import { type Hold, publicationHeld } from '../domain/findings/hold';
import type { Announcement, NoticeLine } from '../domain/governance/events/announcements';
import {
  levelsPublished,
  levelsRestated,
  type Restatement,
  publicationVoided,
  type Voiding,
} from '../domain/publication/publication';
import type { Book } from './book';
import { governance } from './governance';
import { realTimeOf } from '../domain/record/real-time';
import { isOnTrial } from '../domain/publication/trial';
import { marketNames } from '../domain/family/market-names';
import { inAList } from '../domain/wording';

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
  /** Its family is on trial, so it is held whatever its time. */
  readonly onTrial?: boolean;
  readonly source: Recorded<Announcement | Restatement | Voiding | Hold>;
}

/** When subscribers could first read it here: not before it was recorded, whatever its time of release. */
export const visibleAt = ({ notice, source }: SourcedNotice): Moment =>
  notice.releasedAt > realTimeOf(source) ? notice.releasedAt : realTimeOf(source);

/** Every notice, also those held back, in the order in which subscribers can first read them. */
export function allNotices(book: Book): SourcedNotice[] {
  const announcements = book.project(governance).announcements.all();
  return [
    ...announcements.map(announcementNotice),
    ...restatementNotices(book),
    ...voidingNotices(book),
    ...delayNotices(book),
  ]
    .map((each) => ({ ...each, onTrial: isOfTrial(book, each.notice) }))
    .sort(
      (a, b) => visibleAt(a).localeCompare(visibleAt(b)) || a.source.position - b.source.position,
    );
}

/** The notice that a family is to go live is the first that its subscribers get. */
const isOfTrial = (book: Book, { family, changes = [] }: Notice): boolean =>
  isOnTrial(book.family(family)) && !changes.some(({ change }) => change === 'launch');

/** A restatement is public as soon as it is recorded, since its levels are. */
export const isReleased = ({ notice, onTrial }: SourcedNotice, now: Moment): boolean =>
  !onTrial && (notice.kind === 'restatement' || notice.releasedAt <= now);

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

function byFamilyAndCommand<Data>(
  events: readonly Recorded<Data>[],
): [family: string, commands: Map<number, Recorded<Data>[]>][] {
  const families = new Map<string, Map<number, Recorded<Data>[]>>();
  for (const event of events) {
    const commands = families.get(event.family!) ?? new Map<number, Recorded<Data>[]>();
    commands.set(event.cause.first, [...(commands.get(event.cause.first) ?? []), event]);
    families.set(event.family!, commands);
  }
  return [...families];
}

/** As for a restatement, nobody has to announce it. */
function voidingNotices(book: Book): SourcedNotice[] {
  return byFamilyAndCommand(book.eventsOf(publicationVoided)).flatMap(([family, commands]) =>
    [...commands.values()].map((events, earlier): SourcedNotice => {
      const source = events[0]!;
      const names = marketNames(book, source.date);
      const days = inAList(events.map(({ date }) => names.day(date)));
      const content = [
        `The levels of ${names.family(family)} for ${days} were published in error, and are void.`,
        `Reason: ${source.data.reason}`,
        `Clause: ${source.data.clause}`,
      ].join('\n');
      const id = `${family}-voiding-${earlier + 1}`;
      const subject = `Void levels of ${names.family(family)}`;
      const releasedAt = realTimeOf(source);
      return { source, notice: { id, kind: 'announcement', family, releasedAt, subject, content } };
    }),
  );
}

/** It tells nothing of the findings, nor of a family that has never published and so is confidential. */
function delayNotices(book: Book): SourcedNotice[] {
  return book.eventsOf(publicationHeld).flatMap((source): SourcedNotice[] => {
    const [family, day] = [source.family!, source.date];
    const first = book.eventsOf(levelsPublished).find((each) => each.family === family);
    if (!first || first.position > source.position) return [];
    const names = marketNames(book, day);
    const id = `${family}-held-${day}`;
    const subject = `Levels of ${names.family(family)} are held`;
    const content = `The levels of ${names.family(family)} from ${names.day(day)} are held while their data is checked.`;
    const releasedAt = realTimeOf(source);
    return [{ source, notice: { id, kind: 'announcement', family, releasedAt, subject, content } }];
  });
}

/** One notice for each command that restated a family. It is derived, so that none can be forgotten. */
export function restatementNotices(book: Book): SourcedNotice[] {
  return byFamilyAndCommand(book.eventsOf(levelsRestated)).flatMap(([family, commands]) =>
    [...commands.values()].map((events, earlier): SourcedNotice => {
      const restatement = summarise(events.map(({ data }) => data));
      const { indices, from, through, error, clause, levels } = restatement;
      const names = marketNames(book, through);
      const days =
        from === through
          ? `for ${names.day(from)}`
          : `from ${names.day(from)} to ${names.day(through)}`;
      const content = [
        `The levels of ${inAList(indices.map(names.index))} ${days} are restated.`,
        `Error: ${error}`,
        `Clause: ${clause}`,
        ...levels.map(
          (each) =>
            `${names.index(each.index)}, ${each.variant.replaceAll('-', ' ')}, ${names.day(each.date)}: ${names.figure(each.published)} becomes ${each.restated ? names.figure(each.restated) : 'no level'}`,
        ),
      ].join('\n');
      const subject = `Restatement of ${indices.length === 1 ? names.index(indices[0]!) : `${indices.length} indices of ${names.family(family)}`}`;
      const source = events[0]!;
      const id = `${family}-restatement-${earlier + 1}`;
      return {
        source,
        notice: {
          id,
          kind: 'restatement',
          family,
          releasedAt: realTimeOf(source),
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
