import { addDays, addMonths, type MarketDate } from '../../../calendar/market-date';
import { Decimal } from '../../../decimal';
import type { Recorded } from '../../../event';
import { corporateActionReported } from '../../../market/corporate-action';
import type { CompanyEvent } from '../../../market/facts/company-events';
import { mainLineOf } from '../../../market/facts/lines';
import { type Named, type SecurityId, securityListed } from '../../../market/security';
import type { Finding, Rule } from '../clauses';
import { hurdlesInForce } from '../hurdles';
import { bySector, indexOf } from '../indices';
import { Outlook } from '../outlook';
import { failures, Screens, summed, type Test, untested } from '../screens';
import { entryTests } from '../standing';
import { type Sized, surveyMarket } from '../survey';
import type { MaintenanceRun } from './morning';

/** Why a company is considered between reviews. */
interface Occasion extends Finding {
  readonly rule: Rule;
  readonly fact: Recorded<Named>;
}

/** New issues (5.4.1) and companies split from members (5.2.3), at the close of their first day. */
export function considerNewIssues(morning: MaintenanceRun): void {
  const { family, outlook } = morning;
  const { securities } = family.record;
  const occasions = new Map<SecurityId, Occasion>();
  for (const fact of morning.news(securityListed)) {
    const { listed = '' } = securities.get(fact.data.security);
    if (listed === fact.date && listed >= outlook.from)
      occasions.set(fact.data.security, { rule: '5.4.1', reason: `it listed on ${listed}`, fact });
  }
  for (const fact of morning.news(corporateActionReported)) {
    const { data, date } = fact;
    if (data.action !== 'spin-off' || !data.other || !morning.wasMember(data.security)) continue;
    const security = securities.meantBy(data.other, date);
    // One that starts trading later is considered then, as any new issue is.
    if (security !== undefined && securities.isListed(security, morning.day))
      occasions.set(security, { rule: '5.2.3', reason: `it was split from ${data.code}`, fact });
  }
  for (const [security, occasion] of occasions) considerNewIssue(morning, security, occasion);
}

function considerNewIssue(morning: MaintenanceRun, security: SecurityId, occasion: Occasion): void {
  const { family, outlook, day } = morning;
  if (mainLineOf(family.record, security, day) !== security) return;
  const entry = family.calendar.next(day);
  const last = family.record.prices.lastClose(security, day);
  const shares = outlook.quotedShares(security, day);
  const fullCap = last && shares ? new Decimal(last.close).times(String(shares)) : undefined;
  const freeFloat = outlook.freeFloat(security, day);
  const issue: Sized = {
    ...outlook.named(security, entry),
    sector: outlook.classification(security, day) ?? 'industrials',
    freeFloat,
    fullCap,
    adjustedCap: fullCap?.times(freeFloat),
  };
  const sectorCaps = bySector((sector) => morning.sectorValue(sector));
  const screens = new Screens(family, entry, hurdlesInForce(family, day), sectorCaps);
  admit(morning, issue, entry, occasion, entryTests(screens, issue, []));
}

/** An outsider that takes a member over is treated as a new issue, but its liquidity is tested (5.2.2). */
export function considerAcquirer(
  morning: MaintenanceRun,
  security: SecurityId,
  entry: MarketDate,
  fact: Recorded<CompanyEvent>,
): void {
  const { context, family, outlook, parameters, day } = morning;
  const through = outlook.from;
  const from = addDays(addMonths(through, -parameters.count('review-months')), 1);
  const span = { from, through, effective: entry };
  const survey = surveyMarket(context, outlook, outlook.calculation.market, span);
  const acquirer = survey.candidates.find((each) => each.security === security);
  if (!acquirer || !survey.window.securities.has(security)) return;

  const screens = new Screens(family, entry, hurdlesInForce(family, day), survey.sectorCaps);
  const tests = entryTests(screens, acquirer, screens.liquidity(acquirer));
  admit(
    morning,
    acquirer,
    entry,
    { rule: '5.2.2', reason: `it takes over ${fact.data.code}`, fact },
    tests,
  );
  if (failures(tests).length > 0) {
    morning.warnings.push(
      `${acquirer.code} takes over ${fact.data.code}, but does not qualify (5.2.2). ${summed(failures(tests)).reason}.`,
    );
  }
}

/**
 * Fast entry rests on the calculator's belief that the company will trade enough, so it is put to
 * the committee. An exception to the liquidity test records that belief beforehand.
 */
function admit(
  morning: MaintenanceRun,
  { security, code, sector }: Sized,
  entry: MarketDate,
  { rule, reason: why, fact }: Occasion,
  tests: readonly Test[],
): void {
  const { family, outlook, parameters } = morning;
  const isPlaced = Object.keys(outlook.placing(security, entry)).length > 0;
  if (isPlaced || failures(tests).length > 0 || morning.isWaived(rule, security, sector)) return;
  if (untested(tests).length > 0) {
    morning.warnings.push(
      `${code} could not be tested for entry under ${rule}, for want of data. ${summed(untested(tests)).reason}.`,
    );
    return;
  }
  const { reason } = summed([{ rule, reason: why }, ...tests]);
  const basis = { clause: rule, reason, facts: [fact.position] };
  const isAgreed =
    parameters.text('fast-entry') === 'automatic' ||
    morning.isWaived('2.3-liquidity', security, sector);
  const plan = isAgreed ? outlook : new Outlook(family, outlook.calculation);
  plan.place(security, { [sector]: '1' }, entry, basis);
  if (isAgreed) return;
  morning.propose({
    id: `fast-entry-${security}${rule === '5.2.2' ? `-for-${fact.data.security}` : ''}`,
    summary: `Add ${code} to ${indexOf(family, sector)} from ${entry}, as ${why}`,
    clause: rule,
    due: family.calendar.previous(entry),
    determinations: plan.drafts,
  });
}
