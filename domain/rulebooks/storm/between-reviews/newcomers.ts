import { addDays, addMonths, earlier, later, type MarketDate } from '../../../calendar/market-date';
import { Decimal } from '../../../decimal';
import type { Recorded } from '../../../event';
import { exceptionsOf } from '../../../family/rules';
import { removalOn } from '../../../maintenance/departures';
import { hasClosed, marketAt } from '../../../maintenance/markets';
import { movesOf, newListings, reviewedThrough } from '../../../maintenance/standing';
import { acquisitions } from '../../../maintenance/successors';
import { dayOfConsideration } from '../../../maintenance/timing';
import { corporateActionReported } from '../../../market/corporate-action';
import { companyEventReported } from '../../../market/facts/company-events';
import { mainLineOf } from '../../../market/facts/lines';
import type { Named, SecurityId } from '../../../market/security';
import type { Proposal } from '../../../review/review';
import type { Finding, Rule } from '../clauses';
import { hurdlesInForce } from '../hurdles';
import { indexOf } from '../indices';
import { failures, Screens, summed, type Test, untested } from '../screens';
import { entryTests } from '../standing';
import { type Subject, surveyMarket } from '../survey';
import type { MaintenanceRun } from '../terms';
import { exceptionIn, place, sectorValues, subjectFor } from './placing';

/** Why a company is considered between reviews. */
interface Occasion extends Finding {
  readonly rule: Rule;
  readonly fact: Recorded<Named>;
}

/** New issues (5.4.1) and companies split from members (5.2.3), at the close of their first day. */
export function considerNewIssues(run: MaintenanceRun): void {
  const { family, outlook, day } = run;
  const { record } = family;
  const occasions = new Map<SecurityId, Occasion>();
  for (const fact of newListings(run))
    occasions.set(fact.data.security, { rule: '5.4.1', reason: `it listed on ${fact.date}`, fact });
  for (const fact of record.table(corporateActionReported).between(reviewedThrough(run), day)) {
    const { data, date } = fact;
    if (data.action !== 'spin-off' || !data.other || !outlook.wasMember(data.security)) continue;
    const security = record.securities.meantBy(data.other, date);
    // One that starts trading later is considered then, as any new issue is.
    if (
      security === undefined ||
      !record.securities.isListed(security, family.calendar.onOrAfter(date))
    )
      continue;
    occasions.set(security, { rule: '5.2.3', reason: `it was split from ${data.code}`, fact });
    if (run.cases.hasMoved(data.security)) run.cases.reopen(security);
  }
  for (const [security, occasion] of occasions) considerNewIssue(run, security, occasion);
}

function considerNewIssue(run: MaintenanceRun, security: SecurityId, occasion: Occasion): void {
  const { family, outlook } = run;
  const { rule, fact } = occasion;
  if (fact.date <= run.from && !run.cases.isLive(security) && exceptionsOf(family).length === 0)
    return;
  const sector = outlook.classification(security, run.day) ?? 'industrials';
  const first = dayOfConsideration(
    run,
    rule,
    { security, index: indexOf(family, sector) },
    fact.date,
  );
  if (!first || !hasClosed(run, first) || mainLineOf(family.record, security, first) !== security)
    return;
  const entry = later(family.calendar.next(first), run.day);
  if (rule === '5.2.3' && run.exceptionFor(rule, subjectFor(run, fact.data.security), entry))
    return;

  admit(run, { security, sector }, entry, occasion, () => {
    const last = family.record.prices.lastClose(security, first);
    const shares = outlook.quotedShares(security, first);
    const fullCap = last && shares ? new Decimal(last.close).times(String(shares)) : undefined;
    const freeFloat = outlook.freeFloat(security, first);
    const issue = {
      ...outlook.named(security, entry),
      sector,
      freeFloat,
      fullCap,
      adjustedCap: fullCap?.times(freeFloat),
    };
    const screens = new Screens(
      family,
      entry,
      hurdlesInForce(family, first),
      sectorValues(run, first),
    );
    return entryTests(screens, issue, []);
  });
}

/** An outsider that takes a member over is treated as a new issue, but its liquidity is tested (5.2.2). */
export function considerAcquirers(run: MaintenanceRun): void {
  const { family, outlook, cases } = run;
  const announced = family.record
    .table(companyEventReported)
    .between(reviewedThrough(run), run.day)
    .flatMap((fact) => {
      const security = fact.data.other?.security;
      return security ? { fact, security, out: () => removalOn(run, fact)?.date } : [];
    });
  const implemented = acquisitions(run, addDays(reviewedThrough(run), -1)).map(
    ({ fact, successor, day }) => ({ fact, security: successor, out: () => day }),
  );
  for (const { fact, security, out } of [...announced, ...implemented]) {
    const { security: target, code } = fact.data;
    if (outlook.wasMember(security)) continue;
    if (fact.date <= run.from && !cases.isLive(security) && !cases.hasMoved(target)) continue;
    const day = out();
    if (!day) continue;
    const entry = later(day, run.day);
    const sector = outlook.classification(security, run.day) ?? 'industrials';
    if (
      exceptionIn(run, '5.2.2', security, sector, entry) ||
      run.exceptionFor('5.2.2', subjectFor(run, target), entry)
    )
      continue;
    if (cases.hasMoved(target)) cases.reopen(security);
    const occasion = { rule: '5.2.2', reason: `it takes over ${code}`, fact } as const;
    admit(run, { security, sector }, entry, occasion, () =>
      acquirerTests(run, security, entry, fact),
    );
  }
}

/** On the data of the close before the news, or the last close if its day is yet to come. */
function acquirerTests(
  run: MaintenanceRun,
  security: SecurityId,
  entry: MarketDate,
  fact: Recorded<Named>,
): Test[] | undefined {
  const { context, family, outlook, parameters } = run;
  const known = earlier(fact.date, run.day);
  const through = family.calendar.previous(family.calendar.onOrAfter(known));
  const from = addDays(addMonths(through, -parameters.count('review-months')), 1);
  const survey = surveyMarket(context, outlook, marketAt(run, through), {
    from,
    through,
    effective: entry,
  });
  const acquirer = survey.candidates.find((each) => each.security === security);
  if (!acquirer || !survey.window.securities.has(security)) return undefined;
  const screens = new Screens(family, entry, hurdlesInForce(family, known), survey.sectorCaps);
  const tests = entryTests(screens, acquirer, screens.liquidity(acquirer));
  if (failures(tests).length > 0)
    run.warn(
      `${acquirer.code} takes over ${fact.data.code}, but does not qualify (5.2.2). ${summed(failures(tests)).reason}.`,
    );
  return tests;
}

/**
 * Fast entry rests on the calculator's belief that the company will trade enough, so it is put to
 * the committee. An exception to the liquidity test records that belief.
 */
function admit(
  run: MaintenanceRun,
  { security, sector }: Subject,
  entry: MarketDate,
  { rule, reason: why, fact }: Occasion,
  test: () => readonly Test[] | undefined,
): void {
  const { family } = run;
  const hasJoined = movesOf(run, security, entry).some(({ date }) => date > fact.date);
  if (hasJoined || run.isMember(security, entry)) return;
  const { code } = run.named(security, entry);
  const facts = [fact.position];
  const enter = (): Pick<Proposal, 'summary' | 'due'> | undefined => {
    const tests = test();
    if (!tests || failures(tests).length > 0) return undefined;
    if (untested(tests).length > 0)
      return void run.warn(
        `${code} could not be tested for entry under ${rule}, for want of data. ${summed(untested(tests)).reason}.`,
      );
    const { reason } = summed([{ rule, reason: why }, ...tests]);
    place(run, security, { [sector]: '1' }, entry, { clause: rule, reason, facts });
    return {
      summary: `Add ${code} to ${indexOf(family, sector)} from ${entry}, as ${why}`,
      due: family.calendar.previous(entry),
    };
  };
  const id = `fast-entry-${security}${rule === '5.2.2' ? `-for-${fact.data.security}` : ''}`;
  const isAgreed =
    family.parametersOn(entry).text('fast-entry') === 'automatic' ||
    exceptionIn(run, '2.3-liquidity', security, sector, entry);
  if (!isAgreed) run.propose({ id, clause: rule, security, facts }, enter);
  else if (!run.setting.isSettled(id)) enter();
}
