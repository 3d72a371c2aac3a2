import { addDays, earlier, later, type MarketDate, NO_DATE } from '../../calendar/market-date';
import type { Action } from '../../constitution/actions';
import type { DecimalText } from '../../decimal';
import type { Draft } from '../../event';
import {
  type Determined,
  eligibilityDecided,
  indexSharesSet,
  iwfSet,
  membershipChanged,
  priceSet,
  weightFactorSet,
} from '../../family/determinations';
import type { Family } from '../../family/family';
import { isFromRun, plannedChanges } from '../../maintenance/planned-changes';
import { opensWithoutTrading } from '../../market/price-history';
import { resolveCode } from '../../market/resolve-code';
import type { Named, SecurityId } from '../../market/security';
import { publishedThrough } from '../../publication/published-levels';
import type { Entry } from '../../review/float-screen';
import { rulebookNamed } from '../../rulebooks/registry';
import { countedOn, type Enactment, openDay, unworkable } from './enactment';

/** The stated indices that hold a security on a day, past or to come, each with its portion. */
export function membershipsOf(
  family: Family,
  security: SecurityId,
  date: MarketDate,
  changes = family.table(membershipChanged).of(security, date),
): Map<string, DecimalText> {
  const held = new Map<string, DecimalText>();
  if ((family.record.securities.lastDay(security) ?? date) < date) return held;
  for (const { data } of changes) {
    if (data.change === 'add') held.set(data.index, data.portion ?? '1');
    else held.delete(data.index);
  }
  return held;
}

/** The same without what the rules have only planned, which a decision may repeat or forestall. */
function decidedMemberships(
  family: Family,
  security: SecurityId,
  date: MarketDate,
): Map<string, DecimalText> {
  const table = family.table(membershipChanged);
  const settled = later(publishedThrough(family), family.baseDate);
  const planned = plannedChanges(family, addDays(settled, 1)).filter((each) =>
    isFromRun(family, each),
  );
  const coming = table
    .betweenWithout(settled, date, new Set(planned.map(({ position }) => position)))
    .filter(({ data }) => data.security === security);
  return membershipsOf(family, security, date, [
    ...table.of(security, earlier(settled, date)),
    ...coming,
  ]);
}

export function statedIndex(enactment: Enactment, index: string | undefined): string {
  const { family } = enactment;
  const stated = family.statedIndices().map(({ id }) => id);
  const meant = index ?? (stated.length === 1 ? stated[0] : undefined);
  if (meant !== undefined && stated.includes(meant)) return meant;
  throw unworkable(
    enactment,
    'not-a-stated-index',
    index
      ? `The members of ${index} are not for a decision on ${family.id} to state.`
      : 'The index is not named.',
    stated.length > 0
      ? `Name among these, and the others follow: ${stated.join(', ')}.`
      : `The members of ${family.id} follow from its facts.`,
  );
}

export function subject(enactment: Enactment, code: string, date: MarketDate): Named & Determined {
  const { record, basis } = enactment;
  const named = resolveCode(record.securities, code, openDay(enactment, date));
  const lastDay = record.securities.lastDay(named.security) ?? date;
  if (lastDay < date)
    throw unworkable(
      enactment,
      'not-listed',
      `${code} was delisted after ${lastDay}.`,
      'Check the code and the date.',
    );
  return { ...named, basis };
}

export function include(enactment: Enactment, action: Action<'include'>): Draft[] {
  const { family, record } = enactment;
  const { code, effective, portion, shares, iwf } = action;
  const about = subject(enactment, code, effective);
  const { listed = NO_DATE } = record.securities.get(about.security);
  if (
    listed >= effective &&
    !opensWithoutTrading(record, about.security, family.calendar.previous(effective), effective)
  ) {
    throw unworkable(
      enactment,
      'not-listed',
      `${code} first trades on ${listed}, so it has no close to enter at.`,
      `Include it from ${family.calendar.next(listed)}.`,
    );
  }
  const ruling = family.eligibility(about.security, effective);
  if (ruling?.data.eligible === false) {
    throw unworkable(
      enactment,
      'ineligible',
      `${code} was ruled ineligible by ${ruling.data.basis.decision}.`,
      'Reverse that first, with decide-eligibility.',
    );
  }
  const held = [membershipsOf, decidedMemberships].map((view) =>
    view(family, about.security, effective),
  );
  const joins = [...new Set(action.indices ?? [undefined])].map((given) => {
    const index = statedIndex(enactment, given);
    if (held.every((each) => each.get(index) === (portion ?? '1')))
      throw unworkable(
        enactment,
        'already-a-member',
        `${code} is already in ${index} on ${effective}.`,
        'Leave that index out.',
      );
    return family.draft(membershipChanged, effective, { ...about, index, change: 'add', portion });
  });
  requireFloat(enactment, about, {
    security: about.security,
    indices: joins.map(({ data }) => data.index),
    day: effective,
  });
  return [
    ...(shares
      ? [
          family.draft(indexSharesSet, effective, {
            ...about,
            shares,
            countedOn: countedOn(enactment, effective),
          }),
        ]
      : []),
    ...(iwf ? [family.draft(iwfSet, effective, { ...about, iwf })] : []),
    ...joins,
  ];
}

function requireFloat(enactment: Enactment, { code }: Named, entry: Entry): void {
  const { family } = enactment;
  if (membershipsOf(family, entry.security, family.calendar.previous(entry.day)).size > 0) return;
  const shortfall = rulebookNamed(family.definition.rulebook).floatShortfall?.(family, entry);
  if (!shortfall?.isBarred) return;
  throw unworkable(
    enactment,
    'ineligible',
    `${code} is ineligible on ${entry.day}. ${shortfall.reason}.`,
    `Correct its float if that is wrong. To include it all the same, first grant it an exception to ${shortfall.rule}.`,
  );
}

export function exclude(
  enactment: Enactment,
  { code, effective, indices }: Action<'exclude'>,
): Draft[] {
  return leaving(enactment, subject(enactment, code, effective), effective, indices);
}

/** The price is its close on its last day, and it is gone from the next. */
export function removeAtPrice(
  enactment: Enactment,
  { code, date, price }: Action<'remove-at-price'>,
): Draft[] {
  const { family, record } = enactment;
  const about = subject(enactment, code, date);
  const next = family.calendar.next(date);
  const removals = leaving(enactment, about, date).map((each) => ({
    ...each,
    date: next,
    data: { ...each.data, ...record.securities.named(about.security, next) },
  }));
  return [priced(enactment, about, date, price), ...removals];
}

function priced(
  enactment: Enactment,
  about: Named & Determined,
  date: MarketDate,
  price: DecimalText,
): Draft {
  const basisDay = enactment.date < date && { countedOn: enactment.date };
  return enactment.family.draft(priceSet, date, { ...about, price, ...basisDay });
}

function leaving(
  enactment: Enactment,
  about: Named & Determined,
  date: MarketDate,
  indices?: readonly string[],
): Draft<Named>[] {
  const { family } = enactment;
  const held = [
    ...new Set(
      [membershipsOf, decidedMemberships].flatMap((view) => [
        ...view(family, about.security, date).keys(),
      ]),
    ),
  ];
  const left = indices ? [...new Set(indices)].map((index) => statedIndex(enactment, index)) : held;
  const outside =
    left.length === 0 ? `any index of ${family.id}` : left.find((index) => !held.includes(index));
  if (outside) {
    throw unworkable(
      enactment,
      'not-a-constituent',
      `${about.code} is not in ${outside} on ${date}.`,
      held.length > 0
        ? `It is in ${held.join(', ')}.`
        : 'To keep it out of reviews, use decide-eligibility.',
    );
  }
  return left.map((index) =>
    family.draft(membershipChanged, date, { ...about, index, change: 'remove' as const }),
  );
}

type Adjustment = Action<
  'set-price' | 'set-shares' | 'set-iwf' | 'set-weight-factor' | 'decide-eligibility'
>;

export function adjust(enactment: Enactment, action: Adjustment): Draft[] {
  const { family } = enactment;
  const date = action.action === 'set-price' ? action.date : action.effective;
  const about = subject(enactment, action.code, date);
  if (action.action !== 'set-price' && family.statedIndices().length === 0) {
    throw unworkable(
      enactment,
      'no-effect',
      `${action.action} would change nothing in ${family.id}, whose holdings follow from its facts.`,
      'Import or correct those facts instead.',
    );
  }
  switch (action.action) {
    case 'set-price':
      return [priced(enactment, about, date, action.price)];
    case 'set-shares':
      return [
        family.draft(indexSharesSet, date, {
          ...about,
          shares: action.shares,
          countedOn: countedOn(enactment, date),
        }),
      ];
    case 'set-iwf':
      return [family.draft(iwfSet, date, { ...about, iwf: action.iwf })];
    case 'set-weight-factor':
      return [family.draft(weightFactorSet, date, { ...about, factor: action.factor })];
    case 'decide-eligibility':
      return [family.draft(eligibilityDecided, date, { ...about, eligible: action.eligible })];
  }
}
