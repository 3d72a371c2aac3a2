import { datesBetween, type MarketDate } from '../../../calendar/market-date';
import { type Decimal, sum, ZERO } from '../../../decimal';
import { type Basis, eligibilityDecided, membershipChanged } from '../../../family/determinations';
import { corporateActionReported } from '../../../market/corporate-action';
import { companyEventReported } from '../../../market/facts/company-events';
import { type SecurityId, tradingStatusChanged } from '../../../market/security';
import { bySize } from '../../../review/buffers';
import { relistingOf } from '../departures';
import { companyOf, ineligibility } from '../eligibility';
import { imputedShares } from '../facts/economic-interests';
import { percent } from '../figures';
import { floatFailure } from '../float-bands';
import { indexId, STATED, type Stated } from '../indices';
import { measure } from '../measure';
import type { Rule } from '../rules';
import type { Routine } from './routine';

/** 7.1.1: a very large new issue is proposed for entry after the close of its first day. */
export function fastEntries(routine: Routine): void {
  for (const security of newIssues(routine)) consider(routine, security);
}

/** 7.1.3 and 7.5.2: listed at this open, and not out of a demerger or a reorganisation. */
function newIssues(routine: Routine): SecurityId[] {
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

function isReorganised({ family: { record }, day }: Routine, security: SecurityId): boolean {
  const actions = record.table(corporateActionReported).between('', day);
  const events = record.table(companyEventReported).between('', day);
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

function consider(routine: Routine, security: SecurityId): void {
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

/** The lowest-ranked company of each index of fixed size makes room; the 50's moves to the Mid Cap 150. */
function admit(routine: Routine, entrant: SecurityId, effective: MarketDate, basis: Basis): void {
  const { family, outlook, parameters } = routine;
  const inUse = (index: Stated): boolean => membersOf(routine, index, effective).size > 0;
  const making = { clause: '7.1.1', reason: `Makes room for ${routine.named(entrant).code}` };
  const makeRoom = (index: Stated, date: MarketDate): void => {
    const companies = companiesIn(routine, index, date).filter(
      ({ security }) => security !== entrant,
    );
    for (const line of companies.at(-1)?.lines ?? []) {
      routine.move(line, 'remove', [indexId(family, index)], date, making);
      if (index === '50' && inUse('mid-150'))
        routine.move(line, 'add', [indexId(family, 'mid-150')], date, making);
    }
  };
  const fixed = (['50', 'mid-150', '100', '300'] as const).filter(inUse);
  const joined = STATED.filter((index) => index !== 'mid-150' && inUse(index));
  const reviews = outlook.pending(membershipChanged).filter(({ data }) => data.basis.review);

  for (const index of fixed) if (index !== 'mid-150' || inUse('50')) makeRoom(index, effective);
  routine.move(
    entrant,
    'add',
    joined.map((index) => indexId(family, index)),
    effective,
    basis,
  );
  // An approved review may already be replacing the company that made room.
  for (const date of new Set(reviews.map((each) => each.date).filter((each) => each > effective))) {
    for (const index of fixed) {
      if (companiesIn(routine, index, date).length > parameters.count(`size-${index}`))
        makeRoom(index, date);
    }
  }
}

function membersOf({ family, outlook }: Routine, index: Stated, date: MarketDate): Set<SecurityId> {
  return outlook.membersOf(indexId(family, index), date);
}

/** Largest first, at the day's close. */
function companiesIn(
  routine: Routine,
  index: Stated,
  date: MarketDate,
): { security: SecurityId; lines: SecurityId[] }[] {
  const linesOf = new Map<SecurityId, SecurityId[]>();
  for (const line of membersOf(routine, index, date)) {
    const main = companyOf(routine.family.record, line, routine.day);
    linesOf.set(main, [...(linesOf.get(main) ?? []), line]);
  }
  return bySize(
    [...linesOf].map(([main, lines]) => ({ ...routine.named(main), lines })),
    ({ lines }) => sum(lines.map((line) => fullCapOf(routine, line))),
  );
}

function fullCapOf({ family, day, closing, outlook }: Routine, security: SecurityId): Decimal {
  const quoted = closing.quotedShares(security);
  const shares = quoted
    ? imputedShares(family.record, security, day, quoted)
    : outlook.shares(security, day);
  return closing.quotes.get(security)?.times(String(shares ?? 0)) ?? ZERO;
}
