import { membershipChanged } from '../../family/determinations';
import { type IndexPlan, isInSector } from '../../family/plan';
import type { SecurityId } from '../../market/security';
import { type CheckedDay, closeOf, codeOf, effectOf } from '../checked-day';
import type { Suspicion } from '../finding';

/** A member whose code stops short of the digits that decide a sector, when it joins or is given it. */
export function* coarseClassifications(day: CheckedDay): Generator<Suspicion> {
  const { family, date, opening, market } = day;
  const joined = family.table(membershipChanged).between(opening.after, date);
  const candidates =
    date === family.baseDate
      ? day.members
      : new Set([
          ...opening.reclassified,
          ...joined.filter(({ data }) => data.change === 'add').map(({ data }) => data.security),
        ]);
  for (const security of candidates) {
    const undecided = day.isMember(security)
      ? family.plan.indices.filter((index) => isUndecided(day, index, security))
      : [];
    if (undecided.length === 0) continue;
    const { scheme } = undecided[0]!.members!.sector!;
    const [code, value] = [codeOf(day, security), market.classification(security, scheme)];
    yield {
      check: 'classification',
      code,
      evidence: `${scheme} ${value}`,
      what: `${code} is classified only as ${scheme} ${value}, which is too coarse to tell whether it belongs in ${undecided.map(({ id }) => id).join(', ')}.`,
      effect: effectOf(day, security, closeOf(day, security)),
    };
  }
}

function isUndecided(day: CheckedDay, { members }: IndexPlan, security: SecurityId): boolean {
  const sector = members?.sector;
  const code = sector && day.market.classification(security, sector.scheme);
  if (!code || !members.of.some((parent) => day.isIn(parent, security))) return false;
  return [...(sector.only ?? []), ...(sector.not ?? [])].some(
    (finer) => finer.startsWith(code) && isInSector(sector, finer) !== isInSector(sector, code),
  );
}
