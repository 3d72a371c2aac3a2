import type { Recorded } from '../../event';
import {
  type Adjustment,
  type CorporateAction,
  corporateActionReported,
} from '../../market/corporate-action';
import type { SecurityId } from '../../market/security';
import { type CheckedDay, closeOf, codeOf, effectOf, openOf } from '../checked-day';
import { exceeds, figure, sizeOf, sizeOfFall } from '../figures';
import type { Suspicion } from '../finding';
import { nearby } from './nearby';

const inWords = ({ data }: Recorded<CorporateAction>): string =>
  corporateActionReported.describe(data);

/** The action as it was reported. One that is only implied, such as a call, has none. */
const reported = (day: CheckedDay, { event }: Adjustment): Recorded<CorporateAction> | undefined =>
  day.family.record
    .table(corporateActionReported)
    .on(event.date)
    .find(({ position }) => position === event.position);

/** Whether the day's actions change a price by so much that its close can confirm or deny them. */
function isTelling(day: CheckedDay, security: SecurityId, before: number): boolean {
  const adjustment = sizeOf(openOf(day, security) / before);
  return before > 0 && exceeds(adjustment, sizeOfFall(day.threshold('check-action')));
}

/** A close that is much nearer to what it would be without its actions, or with a split upside down. */
export function deniedAction(
  day: CheckedDay,
  security: SecurityId,
  adjustments: readonly Adjustment[],
  market: () => number,
): Suspicion | undefined {
  const before = adjustments[0]?.before?.toNumber() ?? 0;
  if (!isTelling(day, security, before)) return undefined;
  const [open, close] = [openOf(day, security), closeOf(day, security)];
  const misfit = (expected: number): number => sizeOf(close / expected / market());
  const fitsBetter = (expected: number): boolean => misfit(expected) ** 2 < misfit(open);

  const events = adjustments.flatMap((each) => reported(day, each) ?? []);
  if (events.length === 0) return undefined;
  const split = events.map(({ data }) => data).find((data) => data.action === 'split');
  const inverted = split && open * (Number(split.new) / Number(split.old)) ** 2;
  const twin = events.map((event) => twinOf(day, event)).find(Boolean);
  let cause: string;
  if (inverted && fitsBetter(inverted) && misfit(inverted) < misfit(before))
    cause = `the ratio is inverted, and should be ${split.old} for ${split.new}`;
  else if (!fitsBetter(before)) return undefined;
  else if (twin) cause = `it is also recorded for ${twin.date}`;
  else cause = 'the closes are already adjusted for it, or its date is wrong';
  return {
    check: 'action-denied',
    fact: events[0]!.position,
    code: codeOf(day, security),
    evidence: [before, open, close].map(figure).join(' '),
    what: `${events.map(inWords).join(' and ')}, which takes ${figure(before)} to ${figure(open)}, but it closed at ${figure(close)}.`,
    cause,
    effect: effectOf(day, security, close - open),
  };
}

/** An action that stands on two near dates is named on each, unless the close shows it to be today's. */
export function* repeatedActions(
  day: CheckedDay,
  security: SecurityId,
  adjustments: readonly Adjustment[],
): Generator<Suspicion> {
  const isConfirmed =
    day.lastCloses.hasCloseToday(security) &&
    isTelling(day, security, adjustments[0]?.before?.toNumber() ?? 0);
  for (const adjustment of isConfirmed ? [] : adjustments) {
    const [event, { before, after }] = [reported(day, adjustment), adjustment];
    const dollars = before && after ? before.minus(after).toNumber() : 0;
    const suspicion = event && repeatedAction(day, event, dollars);
    if (suspicion) yield suspicion;
  }
}

export function repeatedAction(
  day: CheckedDay,
  event: Recorded<CorporateAction>,
  dollars: number,
): Suspicion | undefined {
  const twin = twinOf(day, event);
  if (!twin) return undefined;
  const { security } = event.data;
  return {
    check: 'action-repeated',
    fact: event.position,
    code: codeOf(day, security),
    evidence: `${termsOf(event)} ${event.date} ${twin.date}`,
    what: `${inWords(event)} on ${event.date}, and also on ${twin.date}.`,
    cause: 'its date was changed, and the first was not withdrawn',
    effect: effectOf(day, security, dollars),
  };
}

function termsOf({ data }: Recorded<CorporateAction>): string {
  const ratio = 'new' in data ? Number(data.new) / Number(data.old) : '';
  return `${data.action} ${ratio} ${'amount' in data ? data.amount : ''}`;
}

function twinOf(
  day: CheckedDay,
  event: Recorded<CorporateAction>,
): Recorded<CorporateAction> | undefined {
  return nearby(day, corporateActionReported).find(
    (other) =>
      other.data.security === event.data.security &&
      other.date !== event.date &&
      termsOf(other) === termsOf(event),
  );
}
