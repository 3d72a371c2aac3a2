import { Decimal, type DecimalText } from '../../decimal';
import { type MembershipChange, membershipChanged } from '../../family/determinations';
import type { Family } from '../../family/family';
import { type Derivation, isInSector } from '../../family/plan';
import type { SecurityId } from '../../market/security';
import type { MarketState, Opening } from '../market-state';
import { hasLostItsTerms } from './entry-terms';

type Members = Map<SecurityId, DecimalText>;

export interface SavedMembership {
  readonly indices: ReadonlyMap<string, ReadonlyMap<SecurityId, DecimalText>>;
  readonly waiting: readonly MembershipChange[];
}

/** Who is in each index of a family, and with what portion. */
export class Membership {
  private readonly indices = new Map<string, Members>();
  /** Entries that have lost their terms. Each counts from the first open at which it can be valued. */
  private waiting: readonly MembershipChange[];

  constructor(
    private readonly family: Family,
    private readonly market: MarketState,
    saved?: SavedMembership,
  ) {
    for (const { id } of family.plan.indices) this.indices.set(id, new Map(saved?.indices.get(id)));
    this.waiting = saved?.waiting ?? [];
  }

  of(index: string): ReadonlyMap<SecurityId, DecimalText> {
    return this.indices.get(index) ?? new Map();
  }

  isInAny(security: SecurityId): boolean {
    for (const members of this.indices.values()) if (members.has(security)) return true;
    return false;
  }

  isWaiting(security: SecurityId): boolean {
    return this.waiting.some((entry) => entry.security === security);
  }

  /** Applies an open's changes, and returns the securities whose membership may have changed. */
  open(
    { after, day, delisted, reclassified }: Opening,
    canBeValued: (security: SecurityId) => boolean,
  ): Set<SecurityId> {
    const { record, plan } = this.family;
    const touched = new Set([...delisted, ...reclassified]);
    for (const security of delisted) {
      for (const members of this.indices.values()) members.delete(security);
    }
    const dated = this.family.table(membershipChanged).between(after, day);
    const changes = [...this.waiting, ...dated.map(({ data }) => data)];
    this.waiting = [];
    for (const data of changes) {
      if (this.waiting.length > 0)
        this.waiting = this.waiting.filter(
          (each) => each.index !== data.index || each.security !== data.security,
        );
      const members = this.indices.get(data.index);
      // A company can be delisted between the decision to add it and the day of its entry.
      const gone = (record.securities.lastDay(data.security) ?? day) <= after;
      if (data.change !== 'add' || gone) members?.delete(data.security);
      else if (canBeValued(data.security) || !hasLostItsTerms(this.family, data))
        members?.set(data.security, data.portion ?? '1');
      else this.waiting = [...this.waiting, data];
      touched.add(data.security);
    }
    for (const { id, members: derivation } of plan.indices) {
      if (!derivation) continue;
      for (const security of touched) {
        const portion = this.derive(derivation, security);
        if (portion === undefined) this.indices.get(id)!.delete(security);
        else this.indices.get(id)!.set(security, portion);
      }
    }
    return touched;
  }

  save(): SavedMembership {
    const indices = new Map([...this.indices].map(([id, members]) => [id, new Map(members)]));
    return { indices, waiting: this.waiting };
  }

  private derive(
    { of, except = [], sector }: Derivation,
    security: SecurityId,
  ): DecimalText | undefined {
    const portions = of.flatMap((index) => this.of(index).get(security) ?? []);
    if (portions.length === 0 || except.some((index) => this.of(index).has(security)))
      return undefined;
    if (sector && !isInSector(sector, this.market.classification(security, sector.scheme)))
      return undefined;
    return portions.reduce((a, b) => new Decimal(a).plus(b).toString());
  }
}
