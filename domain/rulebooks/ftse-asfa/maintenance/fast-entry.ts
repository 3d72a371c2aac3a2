import { NO_DATE, datesBetween, type MarketDate } from '../../../calendar/market-date';
import { sum } from '../../../decimal';
import { type Basis, eligibilityDecided } from '../../../family/determinations';
import { corporateActionReported } from '../../../market/corporate-action';
import { companyEventReported } from '../../../market/facts/company-events';
import { type SecurityId, tradingStatusChanged } from '../../../market/security';
import { relistingOf } from '../departures';
import { companyOf, ineligibility } from '../eligibility';
import { percent } from '../figures';
import { floatFailure } from '../float-bands';
import { FIXED_SIZE, indexId, STATED, type Stated } from '../indices';
import { measure } from '../measure';
import type { Rule } from '../rules';
import { fullCapOf, keepCountsAtReview, makeRoom, membersOf } from './places';
import type { MaintenanceRun } from './routine';

/** 7.1.1: a very large new issue is proposed for entry after the close of its first day. */
export function fastEntries(routine: MaintenanceRun): void {
  for (const security of newIssues(routine)) consider(routine, security);
}

/** 7.1.3 and 7.5.2: listed at this open, and not out of a demerger or a reorganisation. */
function newIssues(routine: MaintenanceRun): SecurityId[] {
  const { family, day, outlook } = routine;
  const { record } = family;
  const isNew = (date = ''): boolean => date > outlook.from && date <= day;
  const listed =
    datesBetween(record.securities.changeDates, outlook.from, day).length > 0
      ? record.securities.all().filter((each) => isNew(each.listed))
      : [];
  const relisted = routine
    .news(tradingStatusChanged)
    .map(({ data }) => data)
    .filter(({ security, suspended }) => {
      const relisting = suspended ? undefined : relistingOf(family, security, day);
      return relisting?.asNewIssue && isNew(relisting.resumed);
    });
  return [...listed.filter((each) => !isReorganised(routine, each.security)), ...relisted]
    .map(({ security }) => security)
    .filter((each) => companyOf(record, each, day) === each && !outlook.willHold(each, day));
}

function isReorganised({ family: { record }, day }: MaintenanceRun, security: SecurityId): boolean {
  const actions = record.table(corporateActionReported).between(NO_DATE, day);
  const events = record.table(companyEventReported).between(NO_DATE, day);
  return (
    events.some(({ data }) => data.other?.security === security) ||
    actions.some(
      ({ date, data }) =>
        data.action === 'spin-off' &&
        data.other !== undefined &&
        record.securities.meantBy(data.other, date) === security,
    )
  );
}

function consider(routine: MaintenanceRun, security: SecurityId): void {
  const { family, day, outlook, parameters, closing } = routine;
  const { code } = routine.named(security);
  const isWaived = (rule: Rule): boolean => routine.isWaived(rule, security);
  const ruledOut = ineligibility(family, closing, { security, member: false }, day, isWaived);
  if ((ruledOut && !ruledOut.awaitsRuling) || isWaived('7.1.1')) return;
  const { shares, fullCap, float, iwf } = measure(family, closing, security, parameters);
  if (!shares || !fullCap) {
    routine.warn(`${code} lacks a close or shares on its first day, so 7.1.1 was not tested.`);
    return;
  }
  // Where the All-Share has no members, those of the other indices stand for it.
  const allShare = new Set(STATED.flatMap((index) => [...membersOf(routine, index, day)]));
  const part = fullCap.div(sum([...allShare].map((member) => fullCapOf(routine, member))));
  if (part.lt(parameters.decimal('fast-entry'))) return;
  const lowFloat = floatFailure(float, fullCap, parameters);
  if (lowFloat && !isWaived('6.5')) {
    routine.warn(`${code} is large enough for early entry, but fails 6.5. ${lowFloat.reason}.`);
    return;
  }

  const effective = family.calendar.next(day);
  const basis = { clause: '7.1.1', reason: `A new issue of ${percent(part)} of the All-Share` };
  const enter = (): void => {
    if (ruledOut) {
      const ruling = { security, code, eligible: true, basis: { clause: ruledOut.rule } };
      outlook.determine(eligibilityDecided, effective, ruling);
    }
    routine.weigh(security, { shares, iwf }, day, effective, basis);
    admit(routine, security, effective, basis);
  };
  if (routine.isBackCalculated && !ruledOut) return enter();
  const summary = `Take in ${code} from ${effective}. ${basis.reason}${ruledOut ? `. ${ruledOut.reason}` : ''}`;
  routine.propose(
    { id: `fast-entry-${security}-${day}`, summary, clause: '7.1.1', due: day },
    enter,
  );
}

/** It joins every index but the Mid Cap 150, which takes the company that leaves the 50. */
function admit(
  routine: MaintenanceRun,
  entrant: SecurityId,
  effective: MarketDate,
  basis: Basis,
): void {
  const inUse = (index: Stated): boolean => membersOf(routine, index, effective).size > 0;
  for (const index of FIXED_SIZE.filter(inUse)) {
    if (index !== 'mid-150' || inUse('50'))
      makeRoom(routine, index, entrant, effective, basis.clause);
  }
  const joins = STATED.filter((index) => index !== 'mid-150' && inUse(index));
  routine.move(
    entrant,
    'add',
    joins.map((index) => indexId(routine.family, index)),
    effective,
    basis,
  );
  keepCountsAtReview(routine, entrant, effective);
}
