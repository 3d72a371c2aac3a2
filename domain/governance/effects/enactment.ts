import type { MarketDate } from '../../calendar/market-date';
import { type Draft, draft, type Recorded } from '../../event';
import type { Basis } from '../../family/determinations';
import type { Family } from '../../family/family';
import { publishedThrough } from '../../publication/published-levels';
import { recordWithdrawn } from '../../record/withdrawal';
import { Refusal, type RefusalCode } from '../../refusal';
import type { Motion, Route } from '../events/meetings';
import type { Body, GovernanceContext } from '../register';

/** A carried motion on its way into the record. */
export interface Enactment extends GovernanceContext {
  readonly family: Family;
  readonly body: Body;
  readonly motion: Motion;
  readonly route: Route;
  /** The day of the decision. */
  readonly date: MarketDate;
  readonly basis: Basis & { readonly decision: string };
}

/** An action that the facts do not allow. It cites the clause that the motion relies on. */
export function unworkable(
  { motion }: Enactment,
  code: RefusalCode,
  message: string,
  remedy: string,
): Refusal {
  return new Refusal(code, message, { clause: motion.clause, remedy });
}

/** A day on which a change can count: a trading day that is unpublished, unless this is a correction. */
export function openDay(enactment: Enactment, date: MarketDate): MarketDate {
  const { family, motion } = enactment;
  const { calendar, baseDate } = family;
  if (date < baseDate)
    throw unworkable(
      enactment,
      'before-base',
      `${family.id} begins on ${baseDate}, after ${date}.`,
      'Choose a later day.',
    );
  if (!calendar.isTradingDay(date))
    throw unworkable(
      enactment,
      'not-a-trading-day',
      `${date} is not a trading day.`,
      `The next one is ${calendar.next(date)}.`,
    );
  const through = publishedThrough(family);
  if (date <= through && !motion.correction) {
    throw unworkable(
      enactment,
      'published-day',
      `${family.id} is published through ${through}, so ${date} is past changing.`,
      `Choose ${calendar.next(through)} or later. If the published day was wrong, give the item a \`correction\`.`,
    );
  }
  return date;
}

export function stands({ record }: GovernanceContext, event: Recorded): boolean {
  return !record.eventsOf(recordWithdrawn).some(({ data }) => data.position === event.position);
}

export function withdrawal(event: Recorded): Draft {
  return draft(recordWithdrawn, event, { position: event.position, type: event.type });
}

/** The same determination on another day, or on another basis. */
export function redetermined(
  { basis }: Enactment,
  { type, kind, family, data }: Draft,
  date: MarketDate,
): Draft {
  return { type, kind, family, date, data: { ...(data as object), basis } };
}

/** Refuses a matter that belongs to another family than the motion's. */
export function ownMatter<Matter extends { id: string; family: string }>(
  enactment: Enactment,
  matter: Matter,
): Matter {
  if (matter.family === enactment.family.id) return matter;
  throw unworkable(
    enactment,
    'wrong-family',
    `${matter.id} belongs to ${matter.family}.`,
    `Give the item \`family: ${matter.family}\`.`,
  );
}
