import { DAY_MS } from '../../../domain/calendar/market-date';
import { addMs } from '../../../domain/calendar/moment';
import type { Position } from '../../../domain/event';
import { allNotices, isReleased, type SourcedNotice } from '../../../projections/announcements';
import type { Book } from '../../../projections/book';
import type { View } from '../../../projections/view';
import { webhooksIn } from './webhook';
import { realTimeOf } from '../../../domain/record/real-time';

export interface NoticeTask {
  readonly kind: 'notice';
  readonly webhook: string;
  readonly notice: string;
  readonly position: Position;
}

const REMEMBERED = new WeakMap<Book, { head: number; notices: SourcedNotice[] }>();

/** Workers ask every second, and the answer changes only when the log does. */
export function noticesIn(book: Book): readonly SourcedNotice[] {
  if (REMEMBERED.get(book)?.head !== book.head) {
    REMEMBERED.set(book, { head: book.head, notices: allNotices(book) });
  }
  return REMEMBERED.get(book)!.notices;
}

/**
 * A delivery to each webhook of each notice that has been released since the webhook was added.
 * Jobs are remembered for `keptDays`, and a notice stops falling due before its job is forgotten.
 */
export function noticesDue(
  { book, now }: Pick<View, 'book' | 'now'>,
  keptDays: number,
): { key: string; task: NoticeTask }[] {
  const webhooks = [...webhooksIn(book)];
  if (webhooks.length === 0) return [];
  const since = addMs(now, -(keptDays - 1) * DAY_MS);
  return noticesIn(book)
    .filter((each) => isReleased(each, now))
    .filter(({ notice, source }) => notice.releasedAt > since || realTimeOf(source) > since)
    .flatMap(({ notice, source: { position } }) =>
      webhooks
        .filter(
          ([, { added }]) => position > added.position || notice.releasedAt > realTimeOf(added),
        )
        .map(([webhook, { added }]) => ({
          key: `notice-${position}-${added.position}`,
          task: { kind: 'notice', webhook, notice: notice.id, position },
        })),
    );
}
