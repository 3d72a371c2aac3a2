import { addMonths, later, type MarketDate } from '../../../calendar/market-date';
import { sum } from '../../../decimal';
import type { Recorded } from '../../../event';
import { eligibilityDecided } from '../../../family/determinations';
import { calculationAt, hasClosed, marketAt } from '../../../maintenance/markets';
import { movesOf, newListings, reviewedThrough } from '../../../maintenance/standing';
import { dayOfConsideration } from '../../../maintenance/timing';
import { corporateActionReported } from '../../../market/corporate-action';
import { companyEventReported } from '../../../market/facts/company-events';
import { type Named, type SecurityId, tradingStatusChanged } from '../../../market/security';
import type { Proposal } from '../../../review/review';
import { relistingOf } from '../departures';
import { companyOf, ineligibility } from '../eligibility';
import { percent } from '../figures';
import { floatFailure } from '../float-bands';
import { indexId, STATED, type Stated } from '../indices';
import { measure } from '../measure';
import type { Rule } from '../rules';
import type { MaintenanceRun } from '../terms';
import { fullCapOf, isSetAside, membersOf } from './members';

/** A company that lists this long after the news that created it is still its result. */
const MONTHS_OF_A_REORGANISATION = 12;

/** 7.1.1: a very large new issue is proposed for entry after the close of its first day. */
export function fastEntries(run: MaintenanceRun): void {
  const { family } = run;
  for (const fact of newIssues(run)) {
    const { security } = fact.data;
    const first = dayOfConsideration(
      run,
      '7.1.1',
      { security, index: indexId(family, 'all') },
      fact.date,
    );
    if (!first || !hasClosed(run, first) || companyOf(family.record, security, first) !== security)
      continue;
    const hasJoined = movesOf(run, security).some(({ date }) => date > fact.date);
    if (hasJoined || run.outlook.lastDay(security) <= run.day) continue;
    if (run.isBackCalculated) enter(run, fact, first);
    const matter = {
      id: `fast-entry-${security}-${first}`,
      clause: '7.1.1',
      security,
      facts: [fact.position],
    };
    run.propose(matter, () => enter(run, fact, first));
  }
}

/** 7.1.3 and 7.5.2: listed since the last review, and not out of a demerger or a reorganisation. */
function newIssues(run: MaintenanceRun): Recorded<Named>[] {
  const { family, day } = run;
  const { record } = family;
  const after = reviewedThrough(run);
  const listed = newListings(run).filter(({ data }) => !isReorganised(run, data.security));
  const relisted = record
    .table(tradingStatusChanged)
    .between(after, day)
    .filter(({ date, data }) => {
      const relisting = data.suspended ? undefined : relistingOf(family, data.security, day);
      return relisting?.asNewIssue && relisting.resumed === date;
    });
  return [...listed, ...relisted];
}

function isReorganised(run: MaintenanceRun, security: SecurityId): boolean {
  const { record } = run.family;
  const { listed } = record.securities.get(security);
  const [after, through] = [
    addMonths(listed!, -MONTHS_OF_A_REORGANISATION),
    run.family.calendar.onOrAfter(listed!),
  ];
  return (
    record.securities.absorbedBy(security).some(({ date }) => date <= through) ||
    record
      .table(companyEventReported)
      .between(after, through)
      .some(({ data }) => data.other?.security === security) ||
    record
      .table(corporateActionReported)
      .between(after, through)
      .some(
        ({ date, data }) =>
          data.action === 'spin-off' &&
          data.other !== undefined &&
          record.securities.meantBy(data.other, date) === security,
      )
  );
}

/** Determines its entry, if it qualifies at the close of a day, and says why it does. */
function enter(
  run: MaintenanceRun,
  { data: { security }, position }: Recorded<Named>,
  first: MarketDate,
): Pick<Proposal, 'summary' | 'due'> | undefined {
  const { family } = run;
  const day = later(family.calendar.next(first), run.day);
  const parameters = family.parametersOn(day);
  const market = marketAt(run, first);
  const { code } = run.named(security);
  const indices = indicesFor(run, security, day).map((index) => indexId(family, index));
  const isExcepted = (rule: Rule): boolean => isSetAside(run, rule, security, day, indices);
  const ruledOut = ineligibility(family, market, { security, member: false }, day, isExcepted);
  if (ruledOut && (!ruledOut.awaitsRuling || run.isBackCalculated)) return undefined;

  const { fullCap, float } = measure(family, market, security, parameters);
  if (!fullCap)
    return void run.warn(
      `${code} lacks a close or shares on its first day, so 7.1.1 was not tested.`,
    );
  // Where the All-Share has no members, those of the other indices stand for it.
  const before = calculationAt(run, family.calendar.previous(first));
  const allShare = new Set(
    STATED.flatMap((index) => [...before.members(indexId(family, index)).keys()]),
  );
  const part = fullCap.div(sum([...allShare].map((member) => fullCapOf(run, market, member))));
  if (part.lt(parameters.decimal('fast-entry'))) return undefined;
  const lowFloat = floatFailure(float, fullCap, parameters);
  if (lowFloat && !isExcepted('6.5'))
    return void run.warn(
      `${code} is large enough for early entry, but fails 6.5. ${lowFloat.reason}.`,
    );

  const reason = `A new issue of ${percent(part)} of the All-Share`;
  const basis = { clause: '7.1.1', reason, facts: [position] };
  if (ruledOut) {
    const ruling = { security, code, eligible: true, basis: { clause: ruledOut.rule } };
    run.outlook.drafts.push(family.draft(eligibilityDecided, day, ruling));
  }
  for (const index of indices) run.move(security, index, day, { change: 'add' }, basis);
  const summary = `Take in ${code} from ${day}. ${reason}${ruledOut ? `. ${ruledOut.reason}` : ''}`;
  return { summary, due: run.eve(day) };
}

/** It joins the Mid Cap 150 only if an exception keeps it out of the 50. */
function indicesFor(run: MaintenanceRun, security: SecurityId, day: MarketDate): Stated[] {
  const isBarred = (index: Stated): boolean =>
    run.exceptionFor('7.1.1', { security, index: indexId(run.family, index) }, day) !== undefined;
  return STATED.filter(
    (index) =>
      membersOf(run, index, day).size > 0 &&
      !isBarred(index) &&
      (index !== 'mid-150' || isBarred('50')),
  );
}
