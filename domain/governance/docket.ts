import { type MarketDate, NO_DATE } from '../calendar/market-date';
import type { Family } from '../family/family';
import { mattersArising } from './duties/matters-arising';
import { secretarialDuties } from './duties/secretarial-duties';
import type { GovernanceContext } from './register';
import { indexCeased } from '../family/determinations';
import type { Duty } from './duties/duty';
import { bodyDuties } from './duties/body-duties';
import { reviewDuties, approvals, routineNotices } from './duties/family-duties';
import { decisionDuties, exceptionDuties, amendmentDuties, hearings } from './duties/matter-duties';

/** Every duty that the register gives rise to. Reviews recur, so they are listed only up to a horizon. */
export function dutiesOf(context: GovernanceContext, horizon: MarketDate): Duty[] {
  return [
    ...context.register.bodies.all().flatMap((body) => [...bodyDuties(context, body)]),
    ...context.record
      .families()
      .flatMap((family) => [
        ...reviewDuties(context, family, horizon),
        ...approvals(context, family),
        ...routineNotices(context, family),
      ]),
    ...mattersArising(context),
    ...secretarialDuties(context, horizon),
    ...decisionDuties(context),
    ...exceptionDuties(context),
    ...amendmentDuties(context),
    ...hearings(context),
  ].filter((duty) => !isOvertaken(context, duty));
}

/** What recurs is no longer owed once every index that it concerns has ceased. */
function isOvertaken(
  { record, register }: GovernanceContext,
  { kind, subject, families, due }: Duty,
): boolean {
  const recurs =
    kind === 'meeting'
      ? !register.meetings.has(subject)
      : ['review', 'methodology', 'vacancy'].includes(kind);
  return recurs && families.length > 0 && families.every((id) => hasCeased(record.family(id), due));
}

function hasCeased(family: Family, date: MarketDate): boolean {
  const ceased = family.table(indexCeased).between(NO_DATE, date);
  return (
    ceased.length > 0 &&
    family.indices().every(({ id }) => ceased.some(({ data }) => data.index === id))
  );
}
