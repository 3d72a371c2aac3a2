import type { Calculation } from '../calculation/calculation';
import type { Opening } from '../calculation/market-state';
import { membershipChanged } from '../family/determinations';
import type { Family } from '../family/family';
import type { IndexPlan } from '../family/plan';
import type { SecurityId } from '../market/security';

/** The members of any of a family's indices. It is called again only on a day that may change it. */
export class Roll {
  private members: SecurityId[] = [];
  private readonly enrolled = new Set<SecurityId>();
  /** The indices that it was called for, with their sizes. Empty once it is out of date. */
  private calledFor = '';

  constructor(
    private readonly family: Family,
    private readonly calculation: Calculation,
  ) {}

  has(security: SecurityId): boolean {
    return this.enrolled.has(security);
  }

  open({ after, day, delisted }: Opening, indices: readonly IndexPlan[]): void {
    const { family } = this;
    if (family.plan.method !== 'divisor') {
      // A portfolio trades at the close, so those that it sells today count too.
      this.enrolled.clear();
      this.enrol(indices);
    } else if (delisted.length + family.table(membershipChanged).between(after, day).length > 0)
      this.calledFor = '';
  }

  /** `indices` are those that have a level. */
  close(indices: readonly IndexPlan[]): readonly SecurityId[] {
    const sizes = indices.map(({ id }) => `${id} ${this.calculation.members(id).size}`).join();
    if (this.family.plan.method === 'divisor') {
      if (sizes === this.calledFor) return this.members;
      this.enrolled.clear();
    }
    this.enrol(indices);
    this.calledFor = sizes;
    return (this.members = [...this.enrolled]);
  }

  private enrol(indices: readonly IndexPlan[]): void {
    for (const { id } of indices)
      for (const security of this.calculation.members(id).keys()) this.enrolled.add(security);
  }
}
