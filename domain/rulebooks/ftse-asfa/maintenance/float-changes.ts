import type { MarketDate } from '../../../calendar/market-date';
import { Decimal } from '../../../decimal';
import { isDraft } from '../../../event';
import { indexSharesSet, iwfSet } from '../../../family/determinations';
import { stakeReported } from '../../../market/facts/holders';
import { freeFloatReported } from '../../../market/facts/iwf';
import type { Named, SecurityId } from '../../../market/security';
import { economicInterestReported } from '../facts/economic-interests';
import { percent } from '../figures';
import { bandsMoved, floatFailure, reviewedIwf } from '../float-bands';
import { freeFloatOf } from '../free-float';
import { measure } from '../measure';
import { hasCorporateEvent } from './corporate-events';
import type { MaintenanceRun } from './routine';

/**
 * 6.6.1 D and E. A new free float waits for the review, unless a corporate event goes with it. One
 * that has moved far is put to the committee.
 */
export function floatChanges(routine: MaintenanceRun): void {
  const { family, day, outlook, parameters } = routine;
  const reports = [freeFloatReported, stakeReported, economicInterestReported].flatMap((type) =>
    routine.news<Named>(type),
  );
  for (const security of new Set(reports.map(({ data }) => data.security))) {
    if (!outlook.staysMember(security, day) || routine.isWaived('6.6.1', security)) continue;
    const withEvent = dayOfCorporateEvent(routine, security);
    const float = freeFloatOf(family.record, security, day, parameters);
    const held = outlook.iwf(security, withEvent ?? day);
    const iwf = reviewedIwf(float, held, parameters);
    if (new Decimal(iwf).eq(held)) continue;

    const reason = `Free float ${percent(float)}, with an IWF of ${held} until now`;
    const facts = reports.filter(({ data }) => data.security === security);
    const change = (clause: string, date: MarketDate, announceBy?: MarketDate): void =>
      routine.revise(iwfSet, date, {
        ...routine.named(security, date),
        iwf,
        basis: { clause, reason, facts: facts.map(({ position }) => position), announceBy },
      });
    if (withEvent) change('6.6.1 E', withEvent, day);

    const { fullCap } = measure(family, routine.previous.market, security, parameters);
    const failure = fullCap && floatFailure(float, fullCap, parameters);
    if (failure && !routine.isWaived('6.5', security)) {
      if (routine.isMember(security, family.calendar.next(day)))
        routine.proposeRemoval(security, `${failure.reason} (${failure.rule})`);
    } else if (!withEvent && bandsMoved(float, held, parameters) > 1) {
      const summary = `Give ${routine.named(security).code} an IWF of ${iwf} before the review. ${reason}`;
      routine.proposeWithNotice(
        { id: `float-${security}-${day}`, summary, clause: '6.6.1 D' },
        (effective) => change('6.6.1 D', effective),
      );
    }
  }
}

/** The day on which the index takes up a corporate event that explains a new float, if there is one. */
function dayOfCorporateEvent(
  routine: MaintenanceRun,
  security: SecurityId,
): MarketDate | undefined {
  const newShares = routine.outlook.drafts
    .filter((each) => isDraft(each, indexSharesSet))
    .find(({ data }) => data.security === security);
  return newShares?.date ?? (hasCorporateEvent(routine, security) ? routine.day : undefined);
}
