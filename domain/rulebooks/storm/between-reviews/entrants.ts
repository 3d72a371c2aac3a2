import { NO_DATE } from '../../../calendar/market-date';
import { membershipChanged, weightFactorSet } from '../../../family/determinations';
import { movesOf } from '../../../maintenance/standing';
import { lineReported, mainLineOf } from '../../../market/facts/lines';
import { percent } from '../../../review/figures';
import { hurdlesInForce } from '../hurdles';
import { indexOf } from '../indices';
import { failures, Screens } from '../screens';
import { standing } from '../standing';
import { splitEntrants } from '../technology-cap';
import type { MaintenanceRun } from '../terms';
import { exceptionIn, place, sectorValues } from './placing';

/** A member's new secondary line joins it as soon as it has a close and its shares (5.4.4). */
export function admitSecondaryLines(run: MaintenanceRun): void {
  const { family, outlook, day } = run;
  const { record, baseDate } = family;
  const { market } = outlook.calculation;
  for (const { date, data, position } of record.table(lineReported).between(NO_DATE, day)) {
    const { security, main } = data;
    const isNew =
      date > baseDate || (record.securities.get(security).listed ?? NO_DATE) >= baseDate;
    if (!isNew || outlook.wasMember(security) || !record.securities.isListed(security, day))
      continue;
    if (!market.quotes.has(security) || market.quotedShares(security) === undefined) continue;
    const sector =
      mainLineOf(record, security, day) === main.security && outlook.sectorOf(main.security, day);
    if (!sector || exceptionIn(run, '5.4.4', security, sector)) continue;
    // One that has left, or that is due to join, is not for this rule to bring in.
    if (movesOf(run, security).length > 0) continue;

    const sectorCaps = sectorValues(run, day);
    const screens = new Screens(family, day, hurdlesInForce(family, day), sectorCaps);
    if (failures(standing(screens, { security, sector }, false)).length > 0) continue;
    const reason = `It is a secondary line of ${main.code}`;
    const basis = { clause: '5.4.4', reason, facts: [position] };
    place(run, security, outlook.placing(main.security, day), day, basis);
  }
}

/** A secondary line enters with the weighting factor of its main line (5.4.4). */
export function weighSecondaryLines(run: MaintenanceRun): void {
  const { family, outlook, day } = run;
  const changed = outlook.pending(membershipChanged, day).map(({ data }) => data.security);
  for (const security of new Set(changed)) {
    if (outlook.wasMember(security) || !outlook.sectorOf(security, day)) continue;
    const main = mainLineOf(family.record, security, day);
    const factor = outlook.factor(main, day);
    if (factor === '1' || outlook.factor(security, day) !== '1') continue;
    const reason = `It takes the weighting factor of ${outlook.named(main, day).code}`;
    run.determine(weightFactorSet, day, security, { factor }, { clause: '5.4.4', reason });
  }
}

/**
 * Fixes the proportions of this day's entrants to Technology at the prices at which they join (4.2,
 * 4.4). A proportion that a decision states, or that a successor takes over, is left as it is.
 */
export function capTechnologyEntrants(run: MaintenanceRun): void {
  const { family, outlook, parameters, day } = run;
  const index = indexOf(family, 'technology');
  const changes = outlook
    .pending(membershipChanged, day)
    .filter(({ data }) => data.index === index);
  const entering = new Map(
    [...new Map(changes.map(({ data }) => [data.security, data]))].filter(
      ([security, { change, portion, basis, replaces }]) =>
        change === 'add' &&
        replaces === undefined &&
        !outlook.calculation.members(index).has(security) &&
        (portion === undefined || basis.review !== undefined),
    ),
  );
  if (entering.size === 0) return;

  const lines = [...outlook.placings(day)].flatMap(([security, { technology: portion }]) =>
    portion
      ? {
          security,
          portion,
          value: outlook.openingValue(security, day),
          enters: entering.has(security),
        }
      : [],
  );
  const { placings, warning } = splitEntrants(family, day, lines);
  if (warning) run.warn(warning);
  const cap = percent(parameters.decimal('technology-cap'));
  for (const [security, placing] of placings) {
    const { decision } = entering.get(security)!.basis;
    const entry = decision ? `, which it enters by ${decision}` : NO_DATE;
    const reason = `At the closes of ${outlook.from} it ${placing.industrials ? 'is held to' : 'is within'} ${cap} of ${index}${entry}`;
    place(run, security, placing, day, { clause: '4.4', reason });
  }
}
