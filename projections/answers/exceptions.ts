import {
  awaitsReferral,
  exceptionStatus,
  unnotified,
} from '../../domain/governance/effects/exceptions';
import type { View } from '../view';
import { governanceContext } from '../governance';
import { ofFamily } from './of-family';
import { is } from '../shape';
import { defineTable, type RowOf } from '../table';

export const EXCEPTIONS = defineTable('Exception', {
  columns: {
    id: is.text('Its id'),
    family: is.text("The family's id"),
    rule: is.text('The rule that it sets aside'),
    scope: is.text('The security and the index that it covers'),
    from: is.date('Its first day'),
    expires: is.date('Its last day'),
    status: is.text('How it stands today'),
    urgent: is.flag('The officers granted it, ahead of the body'),
    unnotified: is.text('Who is still to be told, with semicolons between'),
    decision: is.text('The decision that granted it'),
  },
  extras: {
    ratifiedBy: is.text('The decision that ratified it').optional(),
    revokedBy: is.text('The decision that revoked it').optional(),
    revokedFrom: is.date('The day from which it is revoked').optional(),
  },
});

/** Exceptions to the rules, each with its scope, its expiry and the duties still open. */
export function exceptionRows(view: View, family?: string): RowOf<typeof EXCEPTIONS>[] {
  return ofFamily(view, family, governanceContext(view).register.exceptions.all()).map((each) =>
    EXCEPTIONS.rowOf({
      id: each.id,
      family: each.family,
      rule: each.rule,
      scope: [each.scope.code, each.scope.index].filter(Boolean).join(' in ') || 'whole family',
      from: each.from,
      expires: each.expires,
      status: exceptionStatus(each, view.today),
      urgent: each.urgent !== undefined,
      unnotified: awaitsReferral(each) ? unnotified(each).join('; ') : '',
      decision: each.decision,
      ratifiedBy: each.ratifiedBy,
      revokedBy: each.revoked?.decision,
      revokedFrom: each.revoked?.effective,
    }),
  );
}
