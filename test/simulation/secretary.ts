import { membershipChanged } from '../../domain/family/determinations';
import { unlessRefused } from '../../domain/refusal';
import { findDiscrepancies } from '../../projections/discrepancies';
import type { History } from '../support/memory/history';
import { FAMILIES } from './families';
import { type Action, type Business, FAMILY, type Item, type Scenario } from './scenario';

const PANEL = [{ person: 'Panellist' }];
const SHORT_NOTICE = { shortNotice: 'It could not wait' };

/** Does the committee's business, through the commands that a secretary has. */
export class Secretary {
  private readonly committee;

  constructor(
    private readonly ledger: History,
    private readonly scenario: Scenario,
  ) {
    this.committee = FAMILIES[scenario.rulebook].committee;
  }

  establishBodies() {
    const body = { command: 'establish-body', families: [FAMILY], from: this.scenario.dates[0] };
    this.ledger.record([
      { ...body, id: 'committee', members: this.committee },
      { ...body, id: 'panel', members: PANEL, tier: 'oversight' },
    ]);
  }

  /** The decision takes the item's id, and the meeting its day. */
  resolve(item: Item, actions: Action[]) {
    return this.ledger.record(this.meeting(item, actions));
  }

  transact(item: Item, business: Business) {
    switch (business.kind) {
      case 'review': {
        const approval = { action: 'approve-review', period: business.period };
        const departing = [{ ...approval, departures: business.departures }];
        return unlessRefused(() => this.resolve(item, departing)) ?? this.resolve(item, [approval]);
      }
      case 'proposals':
        return this.settleProposals(item, business.adopts);
      case 'postponement':
        return this.postpone(item, business.by);
      case 'appeal':
        return this.uphold(item, business.against);
    }
  }

  /** Settles the published levels that no longer agree with the facts. */
  settleLevels(item: Item, decision?: string) {
    const { ledger } = this;
    const differs = () => findDiscrepancies(ledger.view(), ledger.book.family(FAMILY)).length > 0;
    const byPolicy = (item.settle ?? 'policy') === 'policy';
    if (byPolicy && unlessRefused(() => ledger.recalculate(decision))) return;
    if (differs()) this.resolve(item, [{ action: byPolicy ? 'restate' : item.settle! }]);
  }

  /** Announces every decision and routine change that awaits it. */
  announce() {
    const { ledger } = this;
    const register = ledger.register();
    const decisions = register.decisions.all().filter(({ id }) => !this.announced.has(id));
    for (const { id: decision } of decisions) {
      this.announced.add(decision);
      unlessRefused(() =>
        ledger.record({ command: 'announce-decision', decision, ...SHORT_NOTICE }),
      );
    }
    unlessRefused(() =>
      ledger.record({ command: 'announce-changes', family: FAMILY, ...SHORT_NOTICE }),
    );
  }

  private readonly announced = new Set<string>();

  private meeting({ id, on }: Item, actions: Action[], body = 'committee') {
    const consulted = this.scenario.rulebook === 'storm' ? { managers: 'No objection' } : undefined;
    const reasons = { title: 'A matter', clause: 'Discretion', rationale: 'A reason' };
    return {
      command: 'hold-meeting',
      ...{ id: `meeting-${id}`, body, kind: 'ad-hoc', date: this.scenario.dates[on] },
      present: (body === 'panel' ? PANEL : this.committee).map(({ person }) => person),
      items: [{ id, ...reasons, actions, for: 'all', consulted }],
    };
  }

  private settleProposals(item: Item, adopts: boolean) {
    const effective = this.dayAfter(item, FAMILIES[this.scenario.rulebook].notice + 1);
    const actions = this.ledger
      .docket({ kind: 'proposal' })
      .sort((a, b) => a.what.localeCompare(b.what))
      .map(({ subject: proposal }) =>
        adopts
          ? { action: 'adopt-proposal', proposal, effective }
          : { action: 'decline-proposal', proposal },
      );
    return actions.length > 0 ? this.resolve(item, actions) : undefined;
  }

  private postpone(item: Item, by: number | undefined) {
    const family = this.ledger.book.family(FAMILY);
    const change = family
      .table(membershipChanged)
      .between(this.dayAfter(item, -1), this.dayAfter(item, 10))
      .find(({ data }) => data.code === item.about);
    if (!change) return undefined;
    const { date } = change;
    const until = by && family.calendar.addTradingDays(date, by);
    return this.resolve(item, [{ action: 'postpone-change', code: item.about, date, until }]);
  }

  /** A complaint is heard as an appeal is, and is open in every family. */
  private uphold(item: Item, decision: string) {
    const appeal = `appeal-${item.id}`;
    const receipt = this.ledger.record([
      { command: 'lodge-complaint', id: appeal, decision, by: 'A user', statement: 'It is wrong' },
      this.meeting(item, [{ action: 'uphold-appeal', appeal }], 'panel'),
    ]);
    this.settleLevels({ ...item, id: `${item.id}-levels` }, item.id);
    return receipt;
  }

  private dayAfter({ on }: Item, days: number) {
    return this.ledger.book.family(FAMILY).calendar.addTradingDays(this.scenario.dates[on]!, days);
  }
}
