import type { MarketDate } from '../../../calendar/market-date';
import { type Basis, membershipChanged } from '../../../family/determinations';
import { removalDue } from '../../../maintenance/departures';
import { includedOn } from '../../../maintenance/standing';
import { due } from '../../../maintenance/timing';
import { announcedOf, withLines } from '../../../market/company-news';
import { companyEventReported } from '../../../market/facts/company-events';
import { type SecurityId, tradingStatusChanged } from '../../../market/security';
import { isDiscretionary } from '../../../review/review-determinations';
import { type Ending, endingsBy } from '../company-standing';
import { indexOfSize, SIZES } from '../indices';
import type { MaintenanceRun, Parameters } from '../terms';

/** A company in administration leaves after that day's close. An acquired one leaves with notice. */
const NOTICE = {
  'voluntary-administration': () => 1,
  acquisition: (parameters: Parameters) => Math.max(1, parameters.count('change-notice-days')),
} as const;

/** Removes the members that are acquired or in administration, and stops such companies joining. */
export function removeEndedCompanies(run: MaintenanceRun): void {
  const { outlook, day } = run;
  const concerned = run.cases.concerned([companyEventReported, tradingStatusChanged], day);
  for (const security of withLines(run.family.record, concerned, day)) {
    if (!outlook.willHold(security, day)) continue;
    for (const rule of Object.keys(NOTICE) as (keyof typeof NOTICE)[]) remove(run, security, rule);
  }
}

function remove(run: MaintenanceRun, security: SecurityId, rule: keyof typeof NOTICE): void {
  const { family, outlook } = run;
  const { record } = family;
  const knownBy = (day: MarketDate): MarketDate => includedOn(run, security, day);
  const endingAfter =
    (known: MarketDate) =>
    (date: MarketDate, parameters: Parameters): Ending | undefined =>
      endingsBy(family, security, date, parameters).find(
        (ending) => ending.rule === rule && ending.news.date > known,
      );
  const endingFor = (day: MarketDate): Ending | undefined =>
    endingAfter(knownBy(day))(run.day, run.parameters);
  if (!endingFor(run.day)) return;
  const turns = [
    ...announcedOf(record, security, run.day),
    ...record.table(tradingStatusChanged).of(security, run.day),
  ].map(({ date }) => date);
  const basisOf = ({ reason, news }: Ending): Basis => ({
    clause: rule,
    reason,
    facts: [news.position],
  });

  for (const index of SIZES.map((size) => indexOfSize(family, size))) {
    const subject = { security, index };
    const removal = removalDue(run, security, knownBy, (known) =>
      due(run, { rule, subject, turns, holds: endingAfter(known), notice: NOTICE[rule] }),
    );
    for (const { date, data } of outlook.pendingFor(membershipChanged, security)) {
      if (data.index !== index || data.change !== 'add' || date < run.day) continue;
      if (isDiscretionary(data.basis) || run.exceptionFor(rule, subject, date)) continue;
      const ending = endingFor(date);
      if (ending && !outlook.portion(index, security, run.eve(date)))
        run.move(security, index, date, { change: 'remove' }, basisOf(removal?.why ?? ending));
    }
    if (removal) run.remove(security, index, removal.day, basisOf(removal.why), removal.until);
  }
}
