import { later } from '../../../calendar/market-date';
import { membershipChanged } from '../../../family/determinations';
import { includedOn } from '../../../maintenance/standing';
import { due } from '../../../maintenance/timing';
import { classificationReported } from '../../../market/facts/classifications';
import { indexOf } from '../indices';
import type { MaintenanceRun } from '../terms';
import { exceptionIn, place } from './placing';

/**
 * Moves members between Industrials and Resources at once (5.5.2). Whatever touches Technology waits
 * for a review. An entrant catches up on its first day with what its review did not see.
 */
export function changeSectors(run: MaintenanceRun): void {
  const { family, outlook } = run;
  for (const security of run.cases.concerned([classificationReported], run.day)) {
    const fact = run.cases
      .facts(classificationReported, security, run.day)
      .findLast(({ data }) => data.scheme === 'storm');
    if (!fact || fact.data.value === 'technology' || fact.date <= family.baseDate) continue;
    const { value } = fact.data;
    const coming = outlook
      .pendingFor(membershipChanged, security)
      .map(({ date }) => later(date, run.day));
    for (const day of new Set([run.day, ...coming])) {
      const home = outlook.sectorOf(security, day);
      if (
        !home ||
        home === value ||
        home === 'technology' ||
        fact.date <= includedOn(run, security)
      )
        continue;
      const subject = { security, index: indexOf(family, home) };
      const move = due(run, {
        rule: '5.5.2',
        subject,
        turns: [fact.date],
        holds: () => true,
        notice: () => 0,
      });
      if (!move || exceptionIn(run, '5.5.2', security, home, day)) continue;
      const reason = `It is classified as ${value} from ${fact.date}`;
      place(run, security, { [value]: '1' }, day, {
        clause: '5.5.2',
        reason,
        facts: [fact.position],
      });
    }
  }
}
