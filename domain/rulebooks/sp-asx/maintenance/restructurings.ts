import type { MarketDate } from '../../../calendar/market-date';
import { Decimal, scaleShares } from '../../../decimal';
import type { Draft, Recorded } from '../../../event';
import { type Basis, indexSharesSet, membershipChanged } from '../../../family/determinations';
import { type CorporateAction, corporateActionReported } from '../../../market/corporate-action';
import { companyEventReported } from '../../../market/facts/company-events';
import { sharesReported } from '../../../market/facts/shares';
import { openingPrice } from '../../../market/price-history';
import type { Named, SecurityId } from '../../../market/security';
import { freeFloatOn } from '../free-float';
import { indexOfSize, type Size, SIZES } from '../indices';
import { bufferOf } from '../parameters';
import type { MaintenanceRun } from './routine';
import { screensFor } from './vacancies';

type SpinOff = Extract<CorporateAction, { action: 'spin-off' }>;

/** What the rules suggest. The committee adopts or declines it, or decides something else. */
interface Suggestion {
  readonly words: string;
  readonly determinations: readonly Draft[];
}

/** Puts each restructuring and spin-off of a member on the docket, on the day of the event. */
export function referRestructurings(routine: MaintenanceRun): void {
  const { family, day, notice } = routine;
  const due = family.calendar.next(day);
  const effective = family.calendar.addTradingDays(due, notice);
  const refer = (
    { position, data }: Recorded<Named>,
    news: string,
    suggest: (basis: Basis) => readonly Suggestion[],
  ): void => {
    const { security, code } = data;
    if (!routine.continues(security, day) || routine.isWaived('restructuring', security, day))
      return;
    const clause = 'restructuring';
    const suggestions = suggest({ clause, reason: `${code} ${news}`, facts: [position] });
    const words = suggestions.map((each) => each.words).join(', and ') || 'no change of members';
    routine.proposals.push({
      id: `restructuring-${position}`,
      summary: `As ${code} ${news}: ${words}`,
      clause,
      due,
      determinations: suggestions.flatMap(({ determinations }) => determinations),
    });
  };

  for (const event of routine.due(companyEventReported, day)) {
    const { security, event: news } = event.data;
    if (news !== 'restructuring') continue;
    refer(event, 'is restructuring', (basis) =>
      moves(routine, security, 'remove', routine.sizesHolding(security, day), effective, basis),
    );
  }
  for (const event of routine.due(corporateActionReported, day)) {
    if (event.data.action !== 'spin-off') continue;
    refer(event, `has spun off ${event.data.other ?? 'a company'}`, (basis) =>
      afterSpinOff(routine, event as Recorded<SpinOff>, effective, basis),
    );
  }
}

/** Parent and offspring are sized at the spin-off's prices, and held to the exit and entry ranks. */
function afterSpinOff(
  routine: MaintenanceRun,
  { date, data }: Recorded<SpinOff>,
  effective: MarketDate,
  basis: Basis,
): Suggestion[] {
  const { family, day } = routine;
  const { securities } = family.record;
  const parent = data.security;
  const child = data.other === undefined ? undefined : securities.meantBy(data.other, date);
  const screens = screensFor(routine, day);
  const rankOf = (size: Size, cap: Decimal): number => {
    const { ranks } = screens.rank(size, routine.members(size, day));
    const larger = screens.survey.candidates.filter(
      ({ security, trading }) =>
        security !== parent && ranks.has(security) && trading!.averageCap!.gt(cap),
    );
    return larger.length + 1;
  };
  const buffer = (size: Size): ReturnType<typeof bufferOf> => bufferOf(screens.parameters, size);
  const shares = routine.shares(parent, day)!;
  const iwf = routine.iwf(parent, day);
  const price = openingPrice(family.record, parent, date).price!;

  const remaining = price.times(String(shares)).times(iwf);
  const held = routine.sizesHolding(parent, day);
  const stays = held.find((size) => rankOf(size, remaining) < buffer(size).exitRank) ?? Infinity;
  const left = held.filter((size) => size < stays);
  const suggestions = moves(routine, parent, 'remove', left, effective, basis);
  if (child === undefined || !securities.isListed(child, family.calendar.previous(effective)))
    return suggestions;

  const distributed = scaleShares(shares, {
    numerator: BigInt(data.new),
    denominator: BigInt(data.old),
  });
  const float = freeFloatOn(family, child, effective);
  const cap = new Decimal(data.amount)
    .times(String(distributed))
    .times(float.facts.length > 0 ? float.fraction : iwf);
  const open = SIZES.filter((size) => routine.members(size, day).size > 0);
  const enters = open.find((size) => rankOf(size, cap) <= buffer(size).entryRank) ?? Infinity;
  const joined = open.filter((size) => size >= enters && !routine.members(size, day).has(child));
  const hasShares = family.record.table(sharesReported).of(child, effective).length > 0;
  const counted = family.draft(indexSharesSet, effective, {
    ...securities.named(child, effective),
    shares: String(distributed),
    basis,
  });
  return [
    ...suggestions,
    ...moves(routine, child, 'add', joined, effective, basis).map(({ words, determinations }) => ({
      words,
      determinations: hasShares ? determinations : [counted, ...determinations],
    })),
  ];
}

function moves(
  { family }: MaintenanceRun,
  security: SecurityId,
  change: 'add' | 'remove',
  sizes: readonly Size[],
  effective: MarketDate,
  basis: Basis,
): Suggestion[] {
  if (sizes.length === 0) return [];
  const named = family.record.securities.named(security, effective);
  const indices = sizes.map((size) => indexOfSize(family, size));
  const words = `${named.code} ${change === 'add' ? 'joins' : 'leaves'} ${indices.join(', ')} on ${effective}`;
  const determinations = indices.map((index) =>
    family.draft(membershipChanged, effective, { ...named, index, change, basis }),
  );
  return [{ words, determinations }];
}
