import { NO_DATE } from '../../calendar/market-date';
import type { Draft } from '../../event';
import { indexCeased } from '../../family/determinations';
import { publicationWithheld, publicationVoided } from '../../publication/publication';
import {
  publishedThrough,
  publicationsOn,
  publishedDates,
} from '../../publication/published-levels';
import type { Action } from '../../constitution/actions';
import { type Enactment, openDay, unworkable } from './enactment';

export function withholdPublication(
  enactment: Enactment,
  { date, indices }: Action<'withhold-publication'>,
): Draft[] {
  const { family, basis } = enactment;
  for (const index of indices ?? []) family.index(index);
  if (date <= publishedThrough(family)) {
    throw unworkable(
      enactment,
      'published-day',
      `${family.id} is already published for ${date}.`,
      'A published level can be restated, or voided with void-publication.',
    );
  }
  return [
    family.draft(publicationWithheld, openDay(enactment, date), {
      indices,
      decision: basis.decision,
    }),
  ];
}

export function voidPublication(
  enactment: Enactment,
  { date, through = date }: Action<'void-publication'>,
): Draft[] {
  const { family, basis, motion } = enactment;
  const days = publishedDates(family).filter((day) => day >= date && day <= through);
  if (days.length === 0) {
    throw unworkable(
      enactment,
      'not-published',
      `${family.id} has no official level ${through === date ? `for ${date}` : `from ${date} to ${through}`}.`,
      'Name a published day. To stop one that is to come, use withhold-publication.',
    );
  }
  return days.map((day) =>
    family.draft(publicationVoided, day, {
      publications: publicationsOn(family, day).map(({ position }) => position),
      decision: basis.decision,
      reason: motion.title,
      clause: motion.clause,
    }),
  );
}

export function ceaseIndex(
  enactment: Enactment,
  { index, effective }: Action<'cease-index'>,
): Draft[] {
  const { family, basis } = enactment;
  family.index(index);
  const ceased = family
    .table(indexCeased)
    .between(NO_DATE, effective)
    .find(({ data }) => data.index === index);
  if (ceased)
    throw unworkable(
      enactment,
      'already-ceased',
      `${index} already ceases on ${ceased.date}.`,
      'Leave this action out.',
    );
  return [family.draft(indexCeased, openDay(enactment, effective), { index, basis })];
}
