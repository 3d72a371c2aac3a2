import type { Family } from '../../family/family';
import { approvalClause, unapprovedChanges } from '../../governance/unapproved-changes';
import type { DayCheck } from '../checked-day';

/** Changes of members that take effect on a day without the approval that their rulebook asks for. */
export function changesAwaitingApproval(family: Family): DayCheck {
  return function* ({ opening: { after, day } }) {
    // The end-of-day run determines changes as it goes, so they are read afresh for each day.
    const changes = unapprovedChanges(family, family, after, day);
    for (const code of new Set(changes.map(({ data }) => data.code))) {
      const own = changes.filter(({ data }) => data.code === code);
      const moves = own.map(({ data }) => `${data.change} ${data.index}`).sort();
      yield {
        check: 'unapproved',
        code,
        evidence: moves.join(' '),
        what: `The change for ${code} counts from ${own[0]!.date}, and the officers have not approved it (${approvalClause(family)}).`,
      };
    }
  };
}
