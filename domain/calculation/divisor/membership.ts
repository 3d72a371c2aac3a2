import { Decimal, type DecimalText } from '../../decimal';
import { membershipChanged } from '../../family/determinations';
import type { Family } from '../../family/family';
import { type Derivation, isInSector } from '../../family/plan';
import type { SecurityId } from '../../market/security';
import type { MarketState, Opening } from '../market-state';

type Members = Map<SecurityId, DecimalText>;
export type SavedMembership = ReadonlyMap<string, ReadonlyMap<SecurityId, DecimalText>>;

/** Who is in each index of a family, and with what portion. */
export class Membership {
  private readonly indices = new Map<string, Members>();

  constructor(
    private readonly family: Family,
    private readonly market: MarketState,
    saved?: SavedMembership,
  ) {
    for (const { id } of family.plan.indices) this.indices.set(id, new Map(saved?.get(id)));
  }

  of(index: string): ReadonlyMap<SecurityId, DecimalText> {
    return this.indices.get(index) ?? new Map();
  }

  isInAny(security: SecurityId): boolean {
    for (const members of this.indices.values()) if (members.has(security)) return true;
    return false;
  }

  /** Applies an open's changes, and returns the securities whose membership may have changed. */
  open({ after, day, delisted, reclassified }: Opening): Set<SecurityId> {
    const { record, plan } = this.family;
    const touched = new Set([...delisted, ...reclassified]);
    for (const security of delisted) {
      for (const members of this.indices.values()) members.delete(security);
    }
    for (const { data } of this.family.table(membershipChanged).between(after, day)) {
      const members = this.indices.get(data.index);
      // A company can be delisted between the decision to add it and the day of its entry.
      const gone = (record.securities.lastDay(data.security) ?? day) <= after;
      if (data.change === 'add' && !gone) members?.set(data.security, data.portion ?? '1');
      else members?.delete(data.security);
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
    return new Map([...this.indices].map(([id, members]) => [id, new Map(members)]));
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
