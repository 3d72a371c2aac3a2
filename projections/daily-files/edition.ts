import {
  exchangeDateOf,
  exchangeMoment,
  exchangeTimeOf,
} from '../../domain/calendar/exchange-time';
import { later, type MarketDate } from '../../domain/calendar/market-date';
import type { Moment } from '../../domain/calendar/moment';
import type { Position, Recorded } from '../../domain/event';
import type { Family } from '../../domain/family/family';
import { levelsPublished, levelsRestated } from '../../domain/publication/publication';
import { publicationsOn } from '../../domain/publication/published-levels';
import { realTimeOf } from '../../domain/record/real-time';
import type { View } from '../view';

const OPEN = '10:00';

/** The record from which a day's files are made. */
export interface Edition {
  /** The ledger as it was when the files became final, or as it is if they are not yet. */
  readonly known: View;
  /** The last restatement of the day's levels. */
  readonly restatement: Recorded | undefined;
}

/** A day's files are final once the market has opened again, or a later day is published. */
export function editionOf(view: View, family: Family, date: MarketDate): Edition {
  const { book } = view;
  const publication = publicationsOn(family, date)[0]!;
  const next = book
    .eventsOf(levelsPublished)
    .find(
      (each) =>
        each.position > publication.position && each.family === family.id && each.date > date,
    );
  const opens = nextOpen(family, date, realTimeOf(publication));
  const superseded = next ? realTimeOf(next) : view.now;
  const moment = opens < superseded ? opens : superseded;

  let position: Position = publication.cause.last;
  for (let last = next ? next.cause.first - 1 : book.head; position < last;) {
    const middle = Math.ceil((position + last) / 2);
    if (realTimeOf(book.event(middle)) <= opens) position = middle;
    else last = middle - 1;
  }
  const restatement = book
    .eventsOf(levelsRestated)
    .findLast(
      (each) =>
        each.position > publication.position &&
        each.family === family.id &&
        each.date <= date &&
        each.data.differences.some((level) => level.date === date),
    );
  const isPresent = position === book.head && moment === view.now;
  return { known: isPresent ? view : view.asOf(position, moment), restatement };
}

function nextOpen({ calendar }: Family, date: MarketDate, publishedAt: Moment): Moment {
  const day = exchangeDateOf(publishedAt);
  const coming = exchangeTimeOf(publishedAt) < OPEN ? calendar.onOrAfter(day) : calendar.next(day);
  return exchangeMoment(later(coming, calendar.next(date)), OPEN);
}
