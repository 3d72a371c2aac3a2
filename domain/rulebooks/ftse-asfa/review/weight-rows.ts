import { addDays } from '../../../calendar/market-date';
import { Decimal } from '../../../decimal';
import { indexSharesSet, iwfSet } from '../../../family/determinations';
import { adjustmentsBetween, sharesAfter } from '../../../market/price-history';
import type { ReviewRow } from '../../../review/review';
import { percent } from '../figures';
import { STATED } from '../indices';
import type { Finding } from '../rules';
import type { Memberships, Setting } from './setting';
import type { Candidate } from './universe';

type Change = Finding & Pick<ReviewRow, 'outcome' | 'value'>;

/** The shares and IWFs that change, and those with which newcomers to the family enter. */
export function weightRows(
  setting: Setting,
  candidates: readonly Candidate[],
  after: Memberships,
): ReviewRow[] {
  return candidates
    .filter(({ security, fullCap }) => fullCap && STATED.some((each) => after[each].has(security)))
    .flatMap((line) =>
      (line.member ? [shareChange(setting, line), iwfChange(setting, line)] : onEntry(line))
        .filter((change) => change !== undefined)
        .map((change) => ({
          index: setting.family.id,
          security: line.security,
          code: line.code,
          ...change,
        })),
    );
}

function onEntry({ shares, iwf, float }: Candidate): Change[] {
  return [
    { outcome: 'shares', value: String(shares), rule: '5.2.1', reason: 'Its shares on entry' },
    {
      outcome: 'iwf',
      value: iwf,
      rule: '6.6.1 C',
      reason: `Enters with a free float of ${percent(float)}`,
    },
  ];
}

/** 5.2.1 */
function shareChange(setting: Setting, { security, shares }: Candidate): Change | undefined {
  const { family, dates, calculation, parameters } = setting;
  const { dataThrough } = dates;
  let held = calculation.holding(security).shares!;
  const interim = family.table(indexSharesSet).of(security, addDays(dates.effective, -1)).at(-1);
  if (interim && interim.date > dataThrough) {
    const counted = interim.data.countedOn ?? interim.date;
    // A newer count than the review's own must not be undone by it.
    if (counted > dataThrough) return undefined;
    const since = adjustmentsBetween(family.record, security, counted, dataThrough);
    held = sharesAfter(BigInt(interim.data.shares), since);
  }
  if (held === shares) return undefined;
  const change = new Decimal(String(shares! - held)).div(String(held));
  if (change.abs().lte(parameters.decimal('share-change-quarterly'))) return undefined;
  if (setting.isWaived('5.2.1', security)) return undefined;
  const reason = `A change of ${percent(change)} from ${held}`;
  return { outcome: 'shares', value: String(shares), rule: '5.2.1', reason };
}

/** 6.6.1 D and F */
function iwfChange(setting: Setting, { security, iwf, float }: Candidate): Change | undefined {
  const { family, dates, calculation } = setting;
  const held = calculation.holding(security).iwf;
  if (new Decimal(held).eq(iwf) || setting.isWaived('6.6.1', security)) return undefined;
  const interim = family.table(iwfSet).of(security, addDays(dates.effective, -1)).at(-1);
  if (interim && interim.date > dates.dataThrough) return undefined;
  const reason = `Free float ${percent(float)}, with an IWF of ${held} until now`;
  return { outcome: 'iwf', value: iwf, rule: '6.6.1 F', reason };
}
