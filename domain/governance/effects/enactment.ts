import { earlier, type MarketDate } from '../../calendar/market-date';
import { type Draft, draft, type Recorded } from '../../event';
import {
  type Basis,
  type Determined,
  type IndexShares,
  indexSharesSet,
  priceSet,
} from '../../family/determinations';
import type { Family } from '../../family/family';
import { publishedThrough } from '../../publication/published-levels';
import { recordWithdrawn } from '../../record/withdrawal';
import { Refusal } from '../../refusal';
import type { RefusalCode } from '../../refusals/table';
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

export function stands({ record }: Pick<GovernanceContext, 'record'>, event: Recorded): boolean {
  return !record.eventsOf(recordWithdrawn).some(({ data }) => data.position === event.position);
}

export function withdrawal(event: Recorded): Draft {
  return draft(recordWithdrawn, event, { position: event.position, type: event.type });
}

/** The same determination on another day. Its shares or its price stay on their basis, so actions in between adjust them. */
export function movedTo<Data>(original: Draft<Data>, date: MarketDate): Draft<Data> {
  const { type, kind, family, data } = original;
  const hasBasis = type === indexSharesSet.type || type === priceSet.type;
  if (!hasBasis || date <= original.date) return { type, kind, family, date, data };
  const { countedOn: basisDay = original.date } = data as Partial<IndexShares>;
  return { type, kind, family, date, data: { ...data, countedOn: basisDay } };
}

/** The same determination on another day, or on another basis. It keeps its facts. */
export function redetermined({ basis }: Enactment, original: Draft, date: MarketDate): Draft {
  const { data, ...header } = movedTo(original as Draft<Partial<Determined>>, date);
  return { ...header, data: { ...data, basis: { ...basis, facts: data.basis?.facts } } };
}

/** Shares that a body resolves are on the basis of the day of its meeting, and later splits adjust them. */
export const countedOn = ({ date }: Enactment, effective: MarketDate): MarketDate =>
  earlier(date, effective);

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
