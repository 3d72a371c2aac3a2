import { Decimal } from '../../../decimal';
import type { EventType, Recorded } from '../../../event';
import { carriedShares } from '../../../family/carried-shares';
import { type Determined, indexSharesSet, iwfSet } from '../../../family/determinations';
import type { SecurityId } from '../../../market/security';
import type { ReviewRow } from '../../../review/review';
import { percent } from '../figures';
import type { Finding } from '../rules';
import { isInAny, type Memberships } from './memberships';
import type { Setting } from './setting';
import type { Candidate } from './universe';

type Change = Finding & Pick<ReviewRow, 'outcome' | 'value'>;

/** The shares and IWFs that change, and those with which newcomers to the family enter. */
export function weightRows(
  setting: Setting,
  candidates: readonly Candidate[],
  after: Memberships,
): ReviewRow[] {
  return candidates
    .filter(({ security, fullCap }) => fullCap && isInAny(after, security))
    .flatMap((line) =>
      (line.member
        ? [shareChange(setting, line), iwfChange(setting, line)]
        : onEntry(setting, line)
      )
        .filter((change) => change !== undefined)
        .map((change) => ({
          index: setting.family.id,
          security: line.security,
          code: line.code,
          ...change,
        })),
    );
}

/** A newcomer takes its shares on issue by itself, unless they are imputed, and an IWF of 1 likewise. */
function onEntry({ calculation }: Setting, line: Candidate): (Change | undefined)[] {
  const { security, shares, iwf, float } = line;
  const held = calculation.holding(security);
  const reason = `Enters with a free float of ${percent(float)}`;
  return [
    held.shares === shares
      ? undefined
      : { outcome: 'shares', value: String(shares), rule: '5.2.1', reason: 'Its shares on entry' },
    iwf === '1' && held.iwf === '1'
      ? undefined
      : { outcome: 'iwf', value: iwf, rule: '6.6.1 C', reason },
  ];
}

/** 5.2.1 */
function shareChange(setting: Setting, { security, shares }: Candidate): Change | undefined {
  const { family, dates, calculation, parameters } = setting;
  const { dataThrough } = dates;
  let held = calculation.holding(security).shares!;
  const interim = determinedSince(setting, indexSharesSet, security);
  if (interim) {
    const counted = interim.data.countedOn ?? interim.date;
    // A newer count than the review's own must not be undone by it.
    if (counted > dataThrough) return undefined;
    held = carriedShares(family, security, BigInt(interim.data.shares), counted, dataThrough);
  }
  if (held === shares) return undefined;
  const change = new Decimal(String(shares! - held)).div(String(held));
  if (change.abs().lte(parameters.decimal('share-change-quarterly'))) return undefined;
  if (setting.isExcepted('5.2.1', security)) return undefined;
  const reason = `A change of ${percent(change)} from ${held}`;
  return { outcome: 'shares', value: String(shares), rule: '5.2.1', reason };
}

/** 6.6.1 D and F */
function iwfChange(setting: Setting, { security, iwf, float }: Candidate): Change | undefined {
  const held = setting.calculation.holding(security).iwf;
  if (new Decimal(held).eq(iwf) || setting.isExcepted('6.6.1', security)) return undefined;
  if (determinedSince(setting, iwfSet, security)) return undefined;
  const reason = `Free float ${percent(float)}, with an IWF of ${held} until now`;
  return { outcome: 'iwf', value: iwf, rule: '6.6.1 F', reason };
}

/** The last figure that takes effect between the end of the data and the review, other than its own. */
function determinedSince<Data extends Determined>(
  { family, dates }: Setting,
  type: EventType<Data>,
  security: SecurityId,
): Recorded<Data> | undefined {
  return family
    .table(type)
    .of(security, dates.effective)
    .findLast(({ date, data }) => date > dates.dataThrough && data.basis.review !== dates.period);
}
