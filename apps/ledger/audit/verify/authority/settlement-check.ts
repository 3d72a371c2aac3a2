import { isEvent, type Recorded } from '../../../../../domain/event';
import type { CarryForward } from '../../../../../domain/family/determinations';
import type { Family } from '../../../../../domain/family/family';
import {
  levelsRestated,
  type Restatement,
  restatementAuthorised,
} from '../../../../../domain/publication/publication';
import {
  applyPolicy,
  type Discrepancy,
} from '../../../../../domain/publication/recalculation-policy';
import { realTimeOf } from '../../../../../domain/record/real-time';
import { isRepeatable } from '../../../../../migrations/repeatable';
import { findDiscrepancies } from '../../../../../projections/discrepancies';
import { isAuthorised } from '../../../../../projections/recording/publication/recalculate';
import { View } from '../../../../../projections/view';
import { earliestStartOf, type Reading, unauthorised } from './reading';

type Settlement = Recorded<Restatement | CarryForward>;

/** Applies the recalculation policy again to each difference that `recalculate` settled. */
export class SettlementCheck {
  readonly counts = { settlements: 0, uncheckedSettlements: 0 };
  /** As `recalculate` does, it finds a family's differences once, before it settles the first. */
  private found: { family: string; discrepancies: readonly Discrepancy[] } | undefined;

  constructor(private readonly reading: Reading) {}

  /** Called before each event of a settlement, the first of which may be a withdrawal. */
  begin(family: Family, event: Recorded): void {
    if (this.found?.family === family.id) return;
    const { replay } = this.reading;
    const view = new View(replay.view.book, replay.settingAt(realTimeOf(event)));
    this.found = { family: family.id, discrepancies: findDiscrepancies(view, family) };
  }

  /** Called for any other event. */
  end(): void {
    this.found = undefined;
  }

  check(family: Family, event: Settlement): void {
    const { decision } = 'basis' in event.data ? event.data.basis : event.data;
    const isCited = family.record
      .eventsOf(restatementAuthorised)
      .some((each) => each.family === family.id && each.data.decision === decision);
    if (decision !== undefined && !(isCited && isEvent(event, levelsRestated)))
      throw unauthorised(event, `cites ${decision}, which did not authorise it`);
    this.begin(family, event);
    const fault = this.faultOf(event, decision);
    if (fault && isRepeatable(event)) throw unauthorised(event, fault);
    this.counts[fault ? 'uncheckedSettlements' : 'settlements']++;
  }

  private faultOf(event: Settlement, decision: string | undefined): string | undefined {
    const { index, corrections } = event.data;
    const discrepancy = this.found!.discrepancies.find((each) => each.index === index);
    if (!discrepancy || 'reverses' in event.data)
      return `settles levels of ${index} that agreed with the facts`;
    if (String(corrections) !== String(discrepancy.corrections.map(({ position }) => position)))
      return `cites other corrections than those that changed ${index}`;
    if (decision !== undefined)
      return isAuthorised(discrepancy, decision)
        ? undefined
        : `goes beyond what ${decision} authorised`;
    const route = event.type === levelsRestated.type ? 'restate' : 'carry-forward';
    const rulings = [realTimeOf(event), earliestStartOf(event)].map((now) =>
      applyPolicy(discrepancy, now),
    );
    return rulings.some((ruling) => ruling.route === route)
      ? undefined
      : `is against the recalculation policy, as ${rulings[0]!.why}`;
  }
}
