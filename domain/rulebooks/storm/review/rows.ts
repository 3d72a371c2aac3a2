import { indexSharesSet, iwfSet } from '../../../family/determinations';
import type { ReviewRow } from '../../../review/review';
import { homeOf, indexOf, isSplit, SECTORS } from '../indices';
import { exceptionFor } from '../terms';
import type { Assessment } from './assessment';
import type { Verdict } from './verdicts';

const outcomeOf = (before: unknown, after: unknown): ReviewRow['outcome'] =>
  after ? (before ? 'keep' : 'add') : before ? 'delete' : 'reject';

/** A row for each sector index that a security leaves, joins or stays in, and one for the Broadmarket. */
export function membershipRows({ screens }: Assessment, verdicts: readonly Verdict[]): ReviewRow[] {
  const { family } = screens;
  const about = ({ candidate: { security, code }, rule, reason }: Verdict) =>
    ({ security, code, rule, reason }) as const;
  const sectorRows = SECTORS.flatMap((sector) =>
    verdicts.flatMap((verdict): ReviewRow[] => {
      const { candidate, placing } = verdict;
      const [before, after] = [candidate.placing[sector], placing[sector]];
      const isOutsider = !homeOf(candidate.placing) && !homeOf(placing);
      if (!before && !after && !(isOutsider && candidate.sector === sector)) return [];
      return [
        {
          index: indexOf(family, sector),
          ...about(verdict),
          outcome: outcomeOf(before, after),
          value: isSplit(placing) ? after : undefined,
          portion: after === before || (!before && after === '1') ? undefined : after,
        },
      ];
    }),
  );
  const broadRows = verdicts.map((verdict) => ({
    index: indexOf(family, 'broad'),
    ...about(verdict),
    outcome: outcomeOf(homeOf(verdict.candidate.placing), homeOf(verdict.placing)),
  }));
  return [...sectorRows, ...broadRows];
}

/** The shares (4.8) and floats (4.9) that change, as far as they are known, of the members to be. */
export function holdingRows(
  { outlook, screens: { family, day } }: Assessment,
  verdicts: readonly Verdict[],
): ReviewRow[] {
  const members = verdicts
    .filter(({ placing }) => homeOf(placing))
    .map(({ candidate }) => candidate);
  const shares = members.flatMap(({ security, code }): ReviewRow[] => {
    const [counted, quoted] = [outlook.shares(security, day), outlook.quotedShares(security, day)];
    if (quoted === undefined || quoted === counted) return [];
    if (outlook.isDecided(indexSharesSet, security, day)) return [];
    const reason = `${quoted} shares are on issue, and ${counted ?? 'none'} were counted`;
    const figure = { value: String(quoted), countedOn: day };
    return [
      { index: family.id, security, code, outcome: 'shares', ...figure, rule: '4.8', reason },
    ];
  });
  const floats = members.flatMap(({ security, code, freeFloat: value }): ReviewRow[] => {
    const iwf = outlook.iwf(security, day);
    if (iwf === value || outlook.isDecided(iwfSet, security, day)) return [];
    const reason = `Free float is ${value}, and the IWF was ${iwf}`;
    return [{ index: family.id, security, code, outcome: 'iwf', value, rule: '4.9', reason }];
  });
  const sectors = new Map(
    verdicts.map(({ candidate, placing }) => [candidate.security, homeOf(placing)]),
  );
  return [...shares, ...floats].filter(({ outcome, security }) => {
    const subject = { security, index: indexOf(family, sectors.get(security)!) };
    return !exceptionFor(family, outcome === 'shares' ? '4.8' : '4.9', subject, day);
  });
}
