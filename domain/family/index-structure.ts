import { addDays, type MarketDate } from '../calendar/market-date';
import { classificationReported } from '../market/facts/classifications';
import type { SecurityId } from '../market/security';
import { membershipChanged } from './determinations';
import type { Family } from './family';
import { isInSector } from './plan';

/** The stated indices from which an index takes its members. A stated one has only itself. */
export function statedBehind(family: Family, index: string): string[] {
  return family.index(index).members?.of.flatMap((each) => statedBehind(family, each)) ?? [index];
}

/** A stated index, with those that must hold whatever it holds. */
export function nestedAround(
  family: Family,
  nested: readonly (readonly string[])[],
  index: string,
): string[] {
  const chains = nested.map((chain) => chain.map((each) => `${family.id}-${each}`));
  return [index, ...chains.flatMap((ids) => ids.slice(ids.indexOf(index) + 1 || ids.length))];
}

/** Whether an index holds a security on the eve of a date, as far as that is recorded. */
export function isHeldBefore(
  family: Family,
  index: string,
  security: SecurityId,
  date: MarketDate,
): boolean {
  const changes = family.table(membershipChanged).of(security, addDays(date, -1));
  return (
    statedBehind(family, index).some(
      (each) => changes.findLast(({ data }) => data.index === each)?.data.change === 'add',
    ) && fitsDerivation(family, index, security, date)
  );
}

/** Whether a security would be in an index if it were in the stated ones behind it. */
export function fitsDerivation(
  family: Family,
  index: string,
  security: SecurityId,
  date: MarketDate,
): boolean {
  const { members } = family.index(index);
  if (!members) return true;
  const { of, except = [], sector } = members;
  const classified = family.record
    .table(classificationReported)
    .of(security, date)
    .findLast(({ data }) => data.scheme === sector?.scheme);
  return (
    (!sector || isInSector(sector, classified?.data.value)) &&
    !except.some((each) => isHeldBefore(family, each, security, date)) &&
    of.some((each) => fitsDerivation(family, each, security, date))
  );
}
