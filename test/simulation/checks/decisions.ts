import { addDays } from '../../../domain/calendar/market-date';
import { type FamilyDay, isIn } from '../outcome';
import type { Play } from '../play';
import { type Action, type Item, type Scenario, Violation } from '../scenario';

/** FTSE 6.6.1 C. */
const FLOAT_BANDS = [0.2, 0.3, 0.4, 0.5, 0.75, 1];

/** What the splits, rights issues and buy-backs after one date, and through another, make of a count. */
export function carried(
  items: readonly Item[],
  code: string,
  count: number,
  after: string,
  through: string,
) {
  const rowsOf = (kind: string) =>
    items
      .flatMap(({ facts }) => (facts?.[kind] ?? []) as Record<string, any>[])
      .filter((row) => row.code === code);
  // FTSE 5.2.3: a buy-back counts from the day after its terms, once that day's actions have.
  return [
    ...rowsOf('actions'),
    ...rowsOf('buy-backs').map((row): typeof row => ({ ...row, date: addDays(row.date, 1) })),
  ]
    .filter(({ date }) => after < date && date <= through)
    .sort((a, b) => a.date.localeCompare(b.date))
    .reduce((shares, { action, new: issued, old, other, shares: bought }) => {
      if (bought) return shares - bought;
      if (action === 'split') return (shares * issued) / old;
      return action === 'rights' && !other ? (shares * (old + issued)) / old : shares;
    }, count);
}

/** Each rounding to a whole share may move a count by half of one, and a later split multiplies that. */
export const isSameCount = (a: number, b: number) => Math.abs(a - b) < 8;

/** Each carried decision shows in the index as it was resolved, or its receipt said why not. */
export class DecisionCheck {
  private readonly accepted: Item[];
  private readonly reviewDate: string | undefined;

  constructor(
    private readonly scenario: Scenario,
    private readonly played: Play,
    private readonly days: FamilyDay[],
  ) {
    this.accepted = scenario.items.filter(({ id }) => played.receipts.has(id!));
    this.reviewDate = played.ledger.events('review-concluded')[0]?.date;
  }

  run() {
    for (const item of this.accepted) {
      const { id, about } = item;
      const decision = this.played.ledger.register().decisions.get(id!);
      if (!decision || this.isOverridden(item)) continue;
      for (const action of decision.actions as Action[]) {
        const fault = this.faultOf(item, action);
        const explained = new RegExp(`${about}.* (does not|will not|cannot|is not|no longer)`);
        if (fault && !explained.test(this.played.receipts.get(id!)!))
          throw new Violation('decisions show', `${id} (${action.action} ${about}): ${fault}`);
      }
    }
  }

  /** Another decision on the company, or an upheld appeal, has its own say. */
  private isOverridden(item: Item) {
    const { ledger } = this.played;
    const hasDetermined = ({ id }: Item) =>
      ledger
        .register()
        .decisions.get(id!)
        ?.effects.some((position) => (ledger.book.event(position).data as any).code === item.about);
    return this.accepted.some((each) => {
      if (each === item) return false;
      const { about, business, actions = [] } = each;
      if (business?.kind === 'proposals') return hasDetermined(each);
      const isRuling = ({ action }: Action) => action.endsWith('-exception');
      return about === item.about && (business !== undefined || !actions.every(isRuling));
    });
  }

  private faultOf(item: Item, action: Action): string | undefined {
    const { dates } = this.scenario;
    if (action.action === 'approve-review') {
      const [departure] = action.departures ?? [];
      const decided = {
        action: 'set-shares',
        effective: this.reviewDate,
        shares: departure?.value,
      };
      // A count that is reported after the meeting is newer than the committee's.
      const isOvertaken = this.accepted.some(
        ({ about, facts }) => about === item.about && facts?.shares,
      );
      return departure && !isOvertaken ? this.faultOf(item, decided) : undefined;
    }
    const code = item.about!;
    const at = dates.indexOf(action.effective ?? action.date);
    const [day, next] = [this.days[at], this.days[at + 1]];
    const holding = day?.holdings.get(code);
    const differs = (what: string, found: number, expected: number) =>
      found === expected ? undefined : `its ${what} is ${found}, not ${expected}`;
    if (!day) return undefined;

    switch (action.action) {
      case 'include':
        return this.faultOfInclusion(code, action.indices, at);
      case 'exclude':
        return holding && `it is still a member on ${day.date}`;
      case 'remove-at-price': {
        const member = [...day.indices.values()].flatMap(
          ({ members }) => members.get(code) ?? [],
        )[0];
        if (next?.holdings.has(code)) return `it is still a member on ${next.date}`;
        const expected = this.afterSplits(code, +action.price, dates[item.on]!, day.date);
        const isSame = !member || Math.abs(member.price - expected) < 1e-9;
        return isSame ? undefined : differs('price', member.price, expected);
      }
      case 'set-iwf':
        return holding && differs('IWF', holding.iwf, +action.iwf);
      case 'set-weight-factor':
        return holding && differs('factor', holding.factor, +action.factor);
      case 'set-shares': {
        const expected = carried(this.accepted, code, +action.shares, dates[item.on]!, day.date);
        return holding && !isSameCount(holding.shares, expected)
          ? differs('count', holding.shares, expected)
          : undefined;
      }
      case 'decide-eligibility': {
        const entry = this.days.find(
          (each, n) => n >= at && each.holdings.has(code) && !this.days[n - 1]!.holdings.has(code),
        );
        return !action.eligible && entry ? `it enters on ${entry.date}` : undefined;
      }
    }
    return undefined;
  }

  /** A resolved price is on the basis of its meeting's day, and later splits adjust it. */
  private afterSplits(code: string, price: number, after: string, through: string) {
    return this.accepted
      .flatMap(({ facts }) => (facts?.actions ?? []) as Record<string, any>[])
      .filter((row) => row.code === code && row.action === 'split')
      .filter(({ date }) => after < date && date <= through)
      .reduce((each, split) => (each * split.old) / split.new, price);
  }

  /** It is in until the next review, but for an event of its own, with the float that the rules give. */
  private faultOfInclusion(code: string, indices: string[], at: number) {
    const { rulebook, companies } = this.scenario;
    if (this.accepted.some(({ about, ends }) => about === code && ends)) return undefined;
    const { date: effective, holdings } = this.days[at]!;
    const until = this.reviewDate && this.reviewDate > effective ? this.reviewDate : '9';
    for (const day of this.days.slice(at).filter(({ date }) => date < until)) {
      const missing = indices.find((index) => !isIn(day, index, code));
      if (missing) return `it is not in ${missing} on ${day.date}`;
    }
    if (this.days[at - 1]!.holdings.has(code)) return undefined;
    const { float } = companies.find((each) => each.code === code)!;
    const expected = rulebook === 'ftse-asfa' ? FLOAT_BANDS.find((top) => float <= top)! : float;
    const { iwf } = holdings.get(code)!;
    return iwf === expected ? undefined : `it enters with an IWF of ${iwf}, not ${expected}`;
  }
}
