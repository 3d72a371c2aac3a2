import type { MarketDate } from '../../../calendar/market-date';
import { Decimal, scaleShares } from '../../../decimal';
import type { Recorded } from '../../../event';
import { type Basis, indexSharesSet } from '../../../family/determinations';
import { entryOf, reviewedThrough } from '../../../maintenance/standing';
import { type CorporateAction, corporateActionReported } from '../../../market/corporate-action';
import { companyEventReported } from '../../../market/facts/company-events';
import { sharesReported } from '../../../market/facts/shares';
import { openingPrice } from '../../../market/price-history';
import type { Named, SecurityId } from '../../../market/security';
import { freeFloatOn } from '../../../review/free-float';
import { indexOfSize, type Size, SIZES } from '../indices';
import { bufferOf } from '../parameters';
import type { MaintenanceRun } from '../terms';
import { screensFor } from './vacancies';

type SpinOff = Extract<CorporateAction, { action: 'spin-off' }>;

/** Puts each restructuring and spin-off of a member on the docket, until a review has seen it. */
export function referRestructurings(run: MaintenanceRun): void {
  const { family, outlook, day } = run;
  const due = family.calendar.next(day);
  const effective = family.calendar.addTradingDays(due, run.parameters.count('change-notice-days'));
  const refer = (
    { date, position, data }: Recorded<Named>,
    news: string,
    suggest: (basis: Basis) => string[],
  ): void => {
    const { security, code } = data;
    const [clause, facts] = ['restructuring', [position]];
    if (!outlook.staysMember(security, day) || run.exceptionFor('restructuring', { security }))
      return;
    if (
      date <= run.from &&
      (date <= reviewedThrough(run) || date <= entryOf(run, security, day)!.date)
    )
      return;
    run.propose({ id: `restructuring-${position}`, clause, security, facts }, () => {
      const words = suggest({ clause, reason: `${code} ${news}`, facts }).join(', and ');
      return { summary: `As ${code} ${news}: ${words || 'no change of members'}`, due };
    });
  };

  for (const security of run.cases.concerned(
    [companyEventReported, corporateActionReported],
    day,
  )) {
    for (const event of run.cases.facts(companyEventReported, security, day)) {
      if (event.data.event !== 'restructuring') continue;
      refer(event, 'is restructuring', (basis) =>
        moves(run, security, 'remove', outlook.sizesHolding(security, day), effective, basis),
      );
    }
    for (const event of run.cases.facts(corporateActionReported, security, day)) {
      if (event.data.action !== 'spin-off') continue;
      refer(event, `has spun off ${event.data.other ?? 'a company'}`, (basis) =>
        afterSpinOff(run, event as Recorded<SpinOff>, effective, basis),
      );
    }
  }
}

/** Parent and offspring are sized at the spin-off's prices, and held to the exit and entry ranks. */
function afterSpinOff(
  run: MaintenanceRun,
  { date, data }: Recorded<SpinOff>,
  effective: MarketDate,
  basis: Basis,
): string[] {
  const { family, outlook } = run;
  const { day } = run;
  const { securities } = family.record;
  const parent = data.security;
  const child = data.other === undefined ? undefined : securities.meantBy(data.other, date);
  const screens = screensFor(run, family.calendar.onOrAfter(date));
  const rankOf = (size: Size, cap: Decimal): number => {
    const { ranks } = screens.rank(size, outlook.members(size, day));
    const larger = screens.survey.candidates.filter(
      ({ security, trading }) =>
        security !== parent && ranks.has(security) && trading!.averageCap!.gt(cap),
    );
    return larger.length + 1;
  };
  const buffer = (size: Size): ReturnType<typeof bufferOf> => bufferOf(screens.parameters, size);
  const shares = outlook.shares(parent, day)!;
  const iwf = outlook.iwf(parent, day);
  const price = openingPrice(family.record, parent, date).price!;

  const remaining = price.times(String(shares)).times(iwf);
  const held = outlook.sizesHolding(parent, day);
  const stays = held.find((size) => rankOf(size, remaining) < buffer(size).exitRank) ?? Infinity;
  const left = held.filter((size) => size < stays);
  const suggestions = moves(run, parent, 'remove', left, effective, basis);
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
  const open = SIZES.filter((size) => outlook.members(size, day).size > 0);
  const enters = open.find((size) => rankOf(size, cap) <= buffer(size).entryRank) ?? Infinity;
  const joined = open.filter((size) => size >= enters && !outlook.members(size, day).has(child));
  const hasShares = family.record.table(sharesReported).of(child, effective).length > 0;
  if (!hasShares && joined.length > 0)
    run.determine(
      indexSharesSet,
      effective,
      child,
      { shares: String(distributed), countedOn: day },
      basis,
    );
  return [...suggestions, ...moves(run, child, 'add', joined, effective, basis)];
}

/** Determines some moves of one company, and puts them into words. */
function moves(
  run: MaintenanceRun,
  security: SecurityId,
  change: 'add' | 'remove',
  sizes: readonly Size[],
  effective: MarketDate,
  basis: Basis,
): string[] {
  const indices = sizes.map((size) => indexOfSize(run.family, size));
  for (const index of indices) run.move(security, index, effective, { change }, basis);
  const { code } = run.named(security, effective);
  const words = `${code} ${change === 'add' ? 'joins' : 'leaves'} ${indices.join(', ')} on ${effective}`;
  return indices.length > 0 ? [words] : [];
}
