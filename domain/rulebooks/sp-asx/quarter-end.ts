import { Decimal, scaleShares } from '../../decimal';
import { indexSharesSet, iwfSet } from '../../family/determinations';
import { millions, percent } from '../../review/figures';
import type { ReviewDates, ReviewRow } from '../../review/review';
import { type Finding, isRule } from './clauses';
import { freeFloatOn } from '../../review/free-float';
import type { Outlook } from './outlook';
import { reviewsIwfs } from './schedule';
import type { Candidate } from './survey';
import { exceptionFor, type Parameters } from './terms';

type Change = Finding & { readonly value: string };

/** The share and IWF rows of a review, for those that will be members after it. */
export function holdingRows(
  outlook: Outlook,
  dates: ReviewDates,
  members: readonly Candidate[],
): ReviewRow[] {
  const { family } = outlook;
  const parameters = family.parametersOn(dates.effective);
  const rows = (
    outcome: 'shares' | 'iwf',
    changeOf: (each: Candidate) => Change | undefined,
  ): ReviewRow[] =>
    members.flatMap((member) => {
      const { security, code } = member;
      const change = changeOf(member);
      if (
        !change ||
        (isRule(change.rule) && exceptionFor(family, change.rule, { security }, dates.effective))
      )
        return [];
      return [{ index: family.id, security, code, outcome, ...change }];
    });
  return [
    ...rows('shares', (member) => trueUp(outlook, dates, parameters, member)),
    ...rows('iwf', (member) => reviewIwf(outlook, dates, member)),
  ];
}

/** An entrant takes the quoted shares, and a count determined since the data ended is the newer one. */
function trueUp(
  outlook: Outlook,
  { effective }: ReviewDates,
  parameters: Parameters,
  { security }: Candidate,
): Change | undefined {
  const { calculation } = outlook;
  const counted = calculation.holding(security).shares;
  const quoted = calculation.market.quotedShares(security);
  const price = calculation.market.quotes.get(security);
  if (counted === undefined || quoted === undefined || counted === quoted || !price)
    return undefined;
  const since = outlook.pendingFor(indexSharesSet, security, effective);
  if (since.some(({ data }) => data.basis.clause !== 'reinvestment-plan')) return undefined;

  const drift = new Decimal(String(quoted - counted)).abs();
  const worth = drift.times(price);
  const isLarge =
    worth.gt(parameters.decimal('true-up-value')) ||
    drift.gt(parameters.decimal('true-up-fraction').times(String(counted)));
  const step = BigInt(parameters.count('true-up-rounding') || 1);
  const rounded = scaleShares(quoted, { numerator: 1n, denominator: step }) * step || quoted;
  if (!isLarge || rounded === counted) return undefined;
  const reason = `${quoted} shares are quoted and ${counted} counted: ${percent(drift.div(String(counted)))} apart, worth ${millions(worth)}`;
  return { rule: 'share-true-up', value: String(rounded), reason };
}

function reviewIwf(
  outlook: Outlook,
  { period, dataThrough, effective }: ReviewDates,
  { security, freeFloat }: Candidate,
): Change | undefined {
  const { iwf } = outlook.calculation.holding(security);
  if (iwf === freeFloat || outlook.pendingFor(iwfSet, security, effective).length > 0)
    return undefined;
  if (outlook.staysMember(security, outlook.from)) {
    if (!reviewsIwfs(period)) return undefined;
    return {
      rule: 'iwf-review',
      value: freeFloat,
      reason: `Free float is ${freeFloat}, and the IWF was ${iwf}`,
    };
  }
  // An entrant takes the reported float by itself, but not one from the register.
  if (!freeFloatOn(outlook.family, security, dataThrough).fromRegister) return undefined;
  return {
    rule: 'iwf',
    value: freeFloat,
    reason: 'It enters with the free float of its register of holders',
  };
}
