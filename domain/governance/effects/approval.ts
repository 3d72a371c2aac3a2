import type { Action } from '../../constitution/actions';
import type { Draft } from '../../event';
import { changesApproved } from '../events/matters';
import { unapprovedChanges } from '../unapproved-changes';
import { type Enactment, unworkable } from './enactment';

/** Approves what the rules have determined for a day. It changes nothing in the index. */
export function approveChanges(
  enactment: Enactment,
  { effective, code }: Action<'approve-changes'>,
): Draft[] {
  const { family, date, basis } = enactment;
  const changes = unapprovedChanges(enactment, family).filter(
    (each) => each.date === effective && each.data.code === (code ?? each.data.code),
  );
  if (changes.length === 0) {
    throw unworkable(
      enactment,
      'nothing-to-approve',
      `No change ${code ? `for ${code}` : 'of members'} on ${effective} awaits approval.`,
      '`index-ledger docket --kind approval` lists those that do.',
    );
  }
  return [
    family.draft(changesApproved, date, {
      changes: changes.map(({ position }) => position),
      codes: [...new Set(changes.map(({ data }) => data.code))],
      effective,
      decision: basis.decision,
    }),
  ];
}
