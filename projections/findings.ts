import { addDays, END, later, type MarketDate } from '../domain/calendar/market-date';
import type { Family } from '../domain/family/family';
import { acceptancesOf } from '../domain/findings/acceptance';
import { isOn } from '../domain/access/controls';
import { changesAwaitingApproval } from '../domain/findings/checks/approvals';
import { approvalClause } from '../domain/governance/unapproved-changes';
import { unannouncedChanges } from '../domain/findings/checks/notices';
import type { Finding } from '../domain/findings/finding';
import { type InspectedDay, Inspector } from '../domain/findings/inspector';
import { decisionMade } from '../domain/governance/events/meetings';
import { orRefusal, Refusal } from '../domain/refusal';
import type { FamilyRun } from './family-run';
import { governanceContext } from './governance';
import type { View } from './view';

/** Steps a run through its next day, and checks that day. */
export function inspecting(
  view: View,
  family: Family,
  run: FamilyRun,
): (day: MarketDate) => InspectedDay {
  const isGoverned = view.book.eventsOf(decisionMade).length > 0;
  const notices = isGoverned ? [unannouncedChanges(() => governanceContext(view), family)] : [];
  // Without the control, a change goes ahead and its approval is on the docket.
  const needsApproval = approvalClause(family) !== undefined && isOn(view.book, 'hold');
  const approvals = needsApproval ? [changesAwaitingApproval(family)] : [];
  const inspector = new Inspector(family, run.calculation, [...notices, ...approvals]);
  return (day) => inspector.inspect(day, (atOpen) => run.step(day, atOpen));
}

/** Both ends are included. */
export interface DayRange {
  readonly from?: MarketDate | undefined;
  readonly through?: MarketDate | undefined;
}

export interface Inspection {
  /** The days on which the family has a level. */
  readonly days: readonly MarketDate[];
  /** Open or accepted, oldest first. */
  readonly findings: readonly Finding[];
  /** Why the later days could not be calculated, and so were not checked. */
  readonly stopped: Refusal | undefined;
}

/** Checks a family's days with prices, published or not, from the snapshot before them. */
export function inspect(view: View, family: Family, { from, through = END }: DayRange): Inspection {
  const eve = addDays(later(from ?? family.baseDate, family.baseDate), -1);
  const priced = family.pricedDays(eve, through);
  const [days, findings]: [MarketDate[], Finding[]] = [[], []];
  const outcome = orRefusal(() => {
    if (priced.length === 0) return;
    const next = inspecting(view, family, view.replay.skeletonThrough(family, eve));
    priced.forEach((day, done) => {
      const inspected = next(day);
      if (inspected.closes.size > 0) days.push(day);
      findings.push(...inspected.findings);
      view.progress(`Checking ${family.id}`, done + 1, priced.length);
    });
  });
  return { days, findings, stopped: outcome instanceof Refusal ? outcome : undefined };
}

export function openAmong(family: Family, findings: readonly Finding[]): Finding[] {
  if (findings.length === 0) return [];
  const accepted = acceptancesOf(family);
  return findings.filter(({ id }) => !accepted.has(id));
}
