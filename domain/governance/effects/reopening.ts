import type { Named, SecurityId } from '../../market/security';
import { changeProposed } from '../../review/review';
import type { Reopened } from '../events/matters';
import type { Decision } from '../register';
import type { Enactment } from './enactment';

/** What a decision had settled. Where it falls only for some companies, just what concerns those. */
export function settledBy(
  { register, family }: Enactment,
  { id }: Decision,
  companies: readonly Named[] | undefined,
): Reopened | undefined {
  const falls = (...concerned: (SecurityId | undefined)[]): boolean =>
    companies?.some(({ security }) => concerned.includes(security)) ?? true;
  const exceptions = register.exceptions.all().filter(({ scope }) => falls(scope.security));
  const isDeclined = (proposal: string): boolean => {
    const disposal = register.disposals.get(`${family.id} ${proposal}`);
    return disposal?.decision === id && disposal.outcome === 'declined';
  };
  const idsOf = (matters: readonly { id: string }[]): string[] => matters.map((each) => each.id);
  const reopened = {
    ratifications: idsOf(exceptions.filter(({ ratifiedBy }) => ratifiedBy === id)),
    // One whose grant has itself been overturned stays ended.
    revocations: idsOf(
      exceptions.filter(
        ({ revoked, decision }) =>
          revoked?.decision === id && register.decisions.named(decision).supersededBy.length === 0,
      ),
    ),
    amendments: idsOf(
      register.amendments.all().filter(({ withdrawnBy }) => withdrawnBy === id && falls()),
    ),
    proposals: idsOf(
      family
        .table(changeProposed)
        .all()
        .map(({ data }) => data)
        .filter((proposal) => isDeclined(proposal.id))
        .filter(({ determinations }) =>
          falls(...determinations.map(({ data }) => (data as Partial<Named>).security)),
        ),
    ),
  };
  return Object.values(reopened).some(({ length }) => length > 0) ? reopened : undefined;
}
