import { addDays, later, type MarketDate, type Month } from '../../calendar/market-date';
import type { Action, ProposedDeparture } from '../../constitution/actions';
import { Decimal } from '../../decimal';
import type { Draft } from '../../event';
import { resolveCode } from '../../market/resolve-code';
import { publishedThrough } from '../../publication/published-levels';
import {
  backCalculationAuthorised,
  type Departure,
  type ReviewDates,
  reviewPostponed,
} from '../../review/review';
import { conclusionOf, openReviews, reviewDates } from '../../review/review-status';
import { rulebookNamed } from '../../rulebooks/registry';
import { countedOn, type Enactment, openDay, unworkable } from './enactment';
import { membershipsOf, statedIndex } from './securities';

function unconcluded(enactment: Enactment, period: Month): ReviewDates {
  const { family } = enactment;
  const dates = reviewDates(family, rulebookNamed(family.definition.rulebook).reviews, period);
  const concluded = conclusionOf(family, period);
  if (concluded) {
    throw unworkable(
      enactment,
      'review-concluded',
      `The ${period} review was approved by ${concluded.data.decision}.`,
      'Change single outcomes with include, exclude or postpone-change.',
    );
  }
  if (dates.effective <= family.baseDate)
    throw unworkable(
      enactment,
      'before-base',
      `The ${period} review precedes ${family.id}.`,
      'Choose a later period.',
    );
  return dates;
}

/** Refuses a review that is not ready for approval, and gives the departures from it in full. */
export function checkApproval(
  enactment: Enactment,
  { period, departures = [] }: Action<'approve-review'>,
): Departure[] {
  const { family, date } = enactment;
  const { dataThrough, effective } = unconcluded(enactment, period);
  openDay(enactment, effective);
  if (date < dataThrough || family.pricedDays(addDays(dataThrough, -1)).length === 0) {
    throw unworkable(
      enactment,
      'review-not-ready',
      `The ${period} review reads data through ${dataThrough}.`,
      'Decide it on or after that day, once its prices are imported.',
    );
  }
  const { reviews } = rulebookNamed(family.definition.rulebook);
  const [skipped] = openReviews(
    family,
    reviews,
    later(publishedThrough(family), family.baseDate),
    addDays(effective, -1),
  );
  if (skipped) {
    throw unworkable(
      enactment,
      'earlier-review-open',
      `The ${skipped.period} review comes first, and is still open.`,
      'Approve or postpone it, or publish through it under a back-calculation.',
    );
  }
  const seen = new Set<string>();
  return departures.map((given) => {
    const departure = checkDeparture(enactment, given, effective);
    const subject = `${departure.index} ${departure.security} ${departure.value === undefined || departure.outcome}`;
    if (seen.has(subject))
      throw unworkable(
        enactment,
        'bad-departure',
        `${given.code} has two departures on one point.`,
        'Keep one of them.',
      );
    seen.add(subject);
    return departure;
  });
}

function checkDeparture(
  enactment: Enactment,
  given: ProposedDeparture,
  effective: MarketDate,
): Departure {
  const { family, record } = enactment;
  const { code, outcome, value, reason } = given;
  const named = resolveCode(record.securities, code, effective);
  const refuse = (why: string, remedy: string): Error =>
    unworkable(
      enactment,
      'bad-departure',
      `${code} cannot have the outcome ${outcome}: ${why}.`,
      remedy,
    );
  if (outcome === 'shares' || outcome === 'iwf') {
    const figure = new Decimal(value ?? 0);
    if (figure.gt(0) && (outcome === 'shares' ? figure.isInteger() : figure.lte(1)))
      return {
        ...named,
        index: family.id,
        outcome,
        value,
        reason,
        ...(outcome === 'shares' && { countedOn: countedOn(enactment, effective) }),
      };
    throw refuse(
      `its value is ${value ?? 'missing'}`,
      'Give whole shares, or an IWF above 0 and up to 1.',
    );
  }
  if (value !== undefined) throw refuse('it takes no value', 'Leave `value` out.');
  if (outcome === 'add' && !record.securities.isListed(named.security, effective))
    throw refuse(`it is not listed on ${effective}`, 'Check the code.');
  const index = statedIndex(enactment, given.index);
  const isMember = membershipsOf(family, named.security, effective).has(index);
  if (isMember === (outcome === 'keep' || outcome === 'delete'))
    return { ...named, index, outcome, reason };
  throw refuse(
    `it is ${isMember ? '' : 'not '}in ${index}`,
    isMember ? 'Use keep or delete.' : 'Use add or reject.',
  );
}

/** Without a new day, the review is not held. */
export function postponeReview(
  enactment: Enactment,
  { period, until }: Action<'postpone-review'>,
): Draft[] {
  const { family, date, basis } = enactment;
  const { effective } = unconcluded(enactment, period);
  if (until !== undefined && openDay(enactment, until) <= effective)
    throw unworkable(
      enactment,
      'bad-dates',
      `The review already takes effect on ${effective}.`,
      'Give a later day as `until`.',
    );
  const { reviews } = rulebookNamed(family.definition.rulebook);
  const [overtaken] = openReviews(family, reviews, effective, until ?? effective);
  if (overtaken)
    throw unworkable(
      enactment,
      'bad-dates',
      `The ${overtaken.period} review takes effect first, on ${overtaken.effective}.`,
      'Give an earlier day, or leave out `until`, and this review is not held.',
    );
  return [family.draft(reviewPostponed, date, { period, until, decision: basis.decision })];
}

export function authoriseBackCalculation(
  enactment: Enactment,
  { from, through }: Action<'authorise-back-calculation'>,
): Draft[] {
  const { family, date, basis } = enactment;
  if (from > through || through > date) {
    throw unworkable(
      enactment,
      'bad-dates',
      `${from} to ${through} is not a range of days that had passed by ${date}.`,
      'A back-calculation covers history only. Later reviews need their own approval.',
    );
  }
  if (through <= publishedThrough(family))
    throw unworkable(
      enactment,
      'published-day',
      `${family.id} is already published through ${through}.`,
      'Name days that are unpublished.',
    );
  return [
    family.draft(backCalculationAuthorised, date, { from, through, decision: basis.decision }),
  ];
}
