import { Decimal, type DecimalText } from '../../decimal';
import type { Recorded } from '../../event';
import { carriedShares } from '../../family/carried-shares';
import { indexSharesSet, iwfSet, weightFactorSet } from '../../family/determinations';
import type { Family } from '../../family/family';
import { bandedIwf } from '../../family/float-bands';
import { countAfter } from '../../market/corporate-action';
import { sharesAfter } from '../../market/price-history';
import type { Named, SecurityId } from '../../market/security';
import type { Holding } from '../calculation';
import { adjustmentsAfter, type MarketState, type Opening } from '../market-state';

export interface SavedHoldings {
  readonly shares: ReadonlyMap<SecurityId, bigint>;
  readonly iwfs: ReadonlyMap<SecurityId, DecimalText>;
  readonly factors: ReadonlyMap<SecurityId, DecimalText>;
}

/** The shares and IWFs that a family counts. Where it has none of its own, the market's apply. */
export class Holdings {
  private readonly shares: Map<SecurityId, bigint>;
  private readonly iwfs: Map<SecurityId, DecimalText>;
  private readonly factors: Map<SecurityId, DecimalText>;

  constructor(
    private readonly family: Family,
    private readonly market: MarketState,
    saved?: SavedHoldings,
  ) {
    this.shares = new Map(saved?.shares);
    this.iwfs = new Map(saved?.iwfs);
    this.factors = new Map(saved?.factors);
  }

  get(security: SecurityId): Holding {
    return {
      shares: this.shares.get(security) ?? this.market.quotedShares(security),
      iwf:
        this.iwfs.get(security) ??
        bandedIwf(this.market.freeFloat(security), this.family.plan.floatBands),
      factor: this.factors.get(security) ?? '1',
    };
  }

  /** Applies an open's actions and determinations, and returns the securities that they touch. */
  open(opening: Opening): Set<SecurityId> {
    const { family, market } = this;
    const { after, day, adjustments } = opening;
    const touched = new Set<SecurityId>(opening.called);
    const each = <Data extends Named>(
      events: readonly Recorded<Data>[],
      apply: (event: Recorded<Data>) => void,
    ): void => {
      for (const event of events) {
        touched.add(event.data.security);
        apply(event);
      }
    };

    for (const adjustment of adjustments) {
      const { security } = adjustment.event.data;
      const shares = this.shares.get(security);
      if (shares !== undefined) this.shares.set(security, countAfter(shares, adjustment));
      touched.add(security);
    }
    each(opening.buyBacks, (buyBack) => market.takeBack(this.shares, buyBack));
    if (family.plan.holdings === 'as-reported') {
      // A decided figure holds until the next one is reported.
      each(opening.shares, ({ data }) => this.shares.delete(data.security));
      each(opening.floats, ({ data }) => this.iwfs.delete(data.security));
    }
    each(family.table(indexSharesSet).between(after, day), ({ date, data }) => {
      const { security, countedOn } = data;
      const shares = countedOn
        ? carriedShares(
            family,
            security,
            BigInt(data.shares),
            countedOn,
            day,
            market.arithmetic.countAfterBuyBack,
          )
        : sharesAfter(BigInt(data.shares), adjustmentsAfter(adjustments, security, date));
      this.shares.set(security, shares);
    });
    each(family.table(iwfSet).between(after, day), ({ data }) =>
      this.iwfs.set(data.security, data.iwf),
    );
    each(family.table(weightFactorSet).between(after, day), ({ data }) =>
      this.factors.set(data.security, data.factor),
    );
    return touched;
  }

  /** From its entry, a determined family's member no longer follows the reported figures. */
  enter(security: SecurityId): void {
    if (this.family.plan.holdings !== 'determined') return;
    const { shares, iwf } = this.get(security);
    if (shares !== undefined) this.shares.set(security, shares);
    this.iwfs.set(security, iwf);
  }

  /** It has left the family's last index, and would come back with the figures of that day. */
  leave(security: SecurityId): void {
    this.shares.delete(security);
    this.iwfs.delete(security);
    this.factors.delete(security);
  }

  save(): SavedHoldings {
    return {
      shares: new Map(this.shares),
      iwfs: new Map(this.iwfs),
      factors: new Map(this.factors),
    };
  }
}

/** The product of fractions, most of which are 1. */
export function weightOf(...fractions: DecimalText[]): DecimalText {
  return fractions.reduce((a, b) => (b === '1' ? a : new Decimal(a).times(b).toString()));
}
