import { addDays, type MarketDate } from '../../../calendar/market-date';
import { Decimal } from '../../../decimal';
import { iwfSet, membershipChanged } from '../../../family/determinations';
import { stakeReported } from '../../../market/facts/holders';
import { freeFloatReported } from '../../../market/facts/iwf';
import type { SecurityId } from '../../../market/security';
import { freeFloatOn, releasesBetween } from '../free-float';
import { overtakenFigures } from './overtaken-figures';
import type { MaintenanceRun } from './routine';

/** An IWF waits for March, unless one event moves the free float by more than five points. */
export function followFreeFloat(routine: MaintenanceRun, day: MarketDate): void {
  const { family } = routine;
  for (const { figure, since, facts } of overtakenFigures(routine, iwfSet, day)) {
    const { security, iwf } = since.at(-1)!.data;
    const reason = "A change since the review's data ended stands";
    const basis = { clause: 'iwf-review', reason, facts: [figure.position, ...facts] } as const;
    routine.rule(iwfSet, day, security, { iwf }, basis);
  }

  const eve = routine.eve(day);
  const entrants = routine
    .pending(membershipChanged, day)
    .filter(({ date, data }) => date > eve && data.change === 'add')
    .map(({ data }) => data.security)
    .filter((security) => routine.sizesHolding(security, eve).length === 0);
  for (const security of new Set(entrants)) takeRegisteredFloat(routine, security, day);

  const reports = [...routine.due(freeFloatReported, day), ...routine.due(stakeReported, day)];
  const events = [
    ...reports.map(({ date, data }) => ({ date, security: data.security })),
    ...releasesBetween(family, eve, day),
  ];
  for (const { date, security } of events) {
    if (routine.continues(security, day)) testEvent(routine, security, date, day);
  }
}

/** An entrant takes a reported float by itself, but not one worked out from the register. */
export function takeRegisteredFloat(
  routine: MaintenanceRun,
  security: SecurityId,
  day: MarketDate,
): void {
  const { fraction: iwf, fromRegister, facts } = freeFloatOn(routine.family, security, day);
  if (!fromRegister || iwf === routine.iwf(security, day)) return;
  const reason = 'It enters with the free float of its register of holders';
  routine.rule(iwfSet, day, security, { iwf }, { clause: 'iwf', reason, facts });
}

function testEvent(
  routine: MaintenanceRun,
  security: SecurityId,
  date: MarketDate,
  day: MarketDate,
): void {
  const { family } = routine;
  const before = freeFloatOn(family, security, addDays(date, -1)).fraction;
  const after = freeFloatOn(family, security, date).fraction;
  const threshold = family.parametersOn(day).decimal('float-event');
  if (new Decimal(after).minus(before).abs().lte(threshold)) return;
  const { fraction: iwf, facts } = freeFloatOn(family, security, day);
  if (iwf === routine.iwf(security, day) || routine.isWaived('float-event', security, day)) return;
  const reason = `Free float went from ${before} to ${after} on ${date}`;
  routine.rule(iwfSet, day, security, { iwf }, { clause: 'float-event', reason, facts });
}
