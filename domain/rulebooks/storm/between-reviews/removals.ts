import { later, type MarketDate, NO_DATE } from '../../../calendar/market-date';
import type { Recorded } from '../../../event';
import { type Removal, removalDue, writeOff } from '../../../maintenance/departures';
import { admittedDespite } from '../../../maintenance/standing';
import { due } from '../../../maintenance/timing';
import { type CompanyEvent, companyEventReported } from '../../../market/facts/company-events';
import { lineReported, mainLineOf } from '../../../market/facts/lines';
import type { SecurityId } from '../../../market/security';
import { dayOut, type Ending, endingsBy, removalDays } from '../endings';
import { homeOf, isSplit } from '../indices';
import type { MaintenanceRun, Parameters } from '../terms';
import { exceptionIn, subjectFor } from './placing';

/** A liquidation comes last, as a company that has left by then is not priced at zero. */
const ENDINGS = ['5.1.1', '5.1.2', '5.2.1', '5.3.2'] as const;

/** Takeovers, mergers, liquidations and the All Ordinaries (5.1 to 5.3). They also stop a planned entry. */
export function removeEndedCompanies(run: MaintenanceRun): void {
  const { family, outlook, day } = run;
  const concerned = run.cases.concerned([companyEventReported], day);
  for (const security of new Set(
    concerned.flatMap((each) => [mainLineOf(family.record, each, day), each]),
  )) {
    const news = family.record.table(companyEventReported).of(security, day);
    const lines = news.length > 0 ? linesOf(run, security) : [];
    if (!lines.some((line) => outlook.willHold(line, day))) continue;
    const knownBy = (date?: MarketDate): MarketDate => admittedDespite(run, security, date);
    const subject = subjectFor(run, security);
    for (const rule of ENDINGS) {
      const endingAfter =
        (known: MarketDate) =>
        (date: MarketDate, parameters: Parameters): Ending | undefined =>
          endingsBy(family, security, date, parameters).find(
            // News from before the base date counts only if it had not run its course.
            (each) =>
              each.rule === rule &&
              each.news.date > known &&
              dayOut(family, each, parameters) > family.baseDate,
          );
      const notice = rule === '5.3.2' ? () => 0 : removalDays;
      const turns = news.map(({ date }) => date);
      const removal = removalDue(run, security, knownBy, (known) =>
        due(run, { rule, subject, turns, holds: endingAfter(known), notice }),
      );
      if (removal) remove(run, lines, removal);
    }
    const doubt = news.findLast(({ data }) =>
      ['administration', 'quotation-ceased'].includes(data.event),
    );
    if (doubt && doubt.date > later(knownBy(), family.baseDate)) proposeRemoval(run, doubt, lines);
  }
}

/** A security with its secondary lines. */
function linesOf({ family: { record }, day }: MaintenanceRun, main: SecurityId): SecurityId[] {
  const secondary = record
    .table(lineReported)
    .between(NO_DATE, day)
    .map(({ data }) => data.security);
  return [
    ...new Set([main, ...secondary.filter((line) => mainLineOf(record, line, day) === main)]),
  ];
}

function remove(run: MaintenanceRun, lines: readonly SecurityId[], removal: Removal<Ending>): void {
  const { outlook } = run;
  const { rule, reason, news } = removal.why;
  const { security, code, other } = news.data;
  const basis = { clause: rule, reason, facts: [news.position] };
  const placings = other
    ? [security, other.security].map((each) => outlook.placing(each, run.day))
    : [];
  if (removal.since > run.from && placings.every(homeOf) && placings.some(isSplit)) {
    run.warn(
      `${other!.code} absorbs ${code}, and one of them is split between indices. The proportions stay as they are unless the committee changes them (2.4).`,
    );
  }
  const firstDayOut = (line: SecurityId): MarketDate =>
    rule === '5.3.2' ? writeOff(run, line, removal, basis) : removal.day;
  // An inclusion that leaves it no day out keeps it in, and so spares it the close at zero too.
  if (removal.until <= run.tentatively(() => firstDayOut(security))[0]) return;
  for (const line of lines) run.removeFromAll(line, firstDayOut(line), basis, removal.until);
}

/** Whether a company is still viable is a matter of opinion (5.1.1), and so for the committee. */
function proposeRemoval(
  run: MaintenanceRun,
  news: Recorded<CompanyEvent>,
  lines: readonly SecurityId[],
): void {
  const { calendar } = run.family;
  const { security, code, event } = news.data;
  const out = later(
    calendar.addTradingDays(news.date, removalDays(run.parameters)),
    calendar.next(run.day),
  );
  const sector = run.outlook.sectorOf(security, out);
  if (!sector || exceptionIn(run, '5.1.1', security, sector, out)) return;
  const [clause, facts] = ['5.1.1', [news.position]];
  const reason = `${event === 'administration' ? 'It went into administration' : 'Its quotation ceased'} on ${news.date}`;
  run.propose({ id: `removal-${security}-${news.date}`, clause, security, facts }, () => {
    for (const line of lines) run.removeFromAll(line, out, { clause, reason, facts });
    return {
      summary: `Remove ${code} from ${out}, as no longer viable. ${reason}`,
      due: calendar.previous(out),
    };
  });
}
