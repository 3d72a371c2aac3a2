import type { Action } from '../../constitution/actions';
import type { Draft } from '../../event';
import { priceSet } from '../../family/determinations';
import type { Change } from '../../maintenance/planned-changes';
import { standingProposals } from '../../review/standing-proposals';
import { proposalSettled } from '../events/matters';
import { type Enactment, movedTo, openDay, unworkable } from './enactment';
import { notOvertaken } from './overtaken';

/** With `effective`, the proposal's changes all move by the same number of trading days. */
export function settleProposal(
  enactment: Enactment,
  action: Action<'adopt-proposal' | 'decline-proposal'>,
): Draft[] {
  const { family, register, date, basis } = enactment;
  const open = standingProposals(family)
    .map(({ data }) => data)
    .filter(({ id }) => !register.disposals.has(`${family.id} ${id}`));
  const proposal = open.find(({ id }) => id === action.proposal);
  if (!proposal) {
    throw unworkable(
      enactment,
      'unknown-proposal',
      `${family.id} has no open proposal ${action.proposal}.`,
      `Open now: ${
        open
          .slice(0, 20)
          .map(({ id }) => id)
          .join(', ') || 'none'
      }.`,
    );
  }
  const outcome = action.action === 'adopt-proposal' ? 'adopted' : 'declined';
  const settled = family.draft(proposalSettled, date, {
    proposal: proposal.id,
    decision: basis.decision,
    outcome,
  });
  if (action.action === 'decline-proposal') return [settled];

  const { calendar } = family;
  const { determinations } = proposal;
  const days = determinations.map((each) =>
    each.type === priceSet.type ? calendar.next(each.date) : calendar.onOrAfter(each.date),
  );
  const [planned] = days.sort();
  const wanted = action.effective && openDay(enactment, action.effective);
  const shift =
    planned && wanted
      ? calendar.tradingDays(planned, wanted).length - calendar.tradingDays(wanted, planned).length
      : 0;
  const moved = (determinations as Draft<Change>[]).map((change) => {
    const from = calendar.onOrAfter(change.date);
    const day = openDay(enactment, calendar.addTradingDays(from, shift - Math.sign(shift)));
    return { change, day };
  });
  const due = proposal.origin === 'hindsight' ? notOvertaken(enactment, proposal.id, moved) : moved;
  const adopted = due.map(({ change, day }) => {
    const { data, ...header } = movedTo(change, day);
    const adoptedBasis = { ...basis, ...data.basis, decision: basis.decision };
    return { ...header, data: { ...data, basis: adoptedBasis } };
  });
  return [...adopted, settled];
}
