import { type Amount, asDecimal, significant } from '../../amount';
import { type Decimal, type DecimalText, ONE, sum, ZERO } from '../../decimal';
import type { CarryForward } from '../../family/determinations';
import type { IndexPlan, VariantPlan, Weighting } from '../../family/plan';
import type { SecurityId } from '../../market/security';
import type { IndexClose, IntradayTerms } from '../calculation';
import { Constituent } from '../constituent';
import type { Opening } from '../market-state';
import { buyBackEffect } from '../tax/buy-back-result';
import { type SavedTaxPosition, TaxPosition } from '../tax/tax-position';
import { Basket, type SavedBasket } from './basket';
import { equalWeighting } from './equal-weighting';
import { weightOf } from './holdings';
import { type Fixed, toFixed } from './fixed-point';
import type { Reinvestment } from './reinvestment';
import { incomeKept, incomeOf } from './income';
import { LevelChain, type SavedChain } from './level-chain';
import {
  floatCapWeighting,
  priceWeighting,
  requirePrices,
  type Weighing,
  type WeightingRule,
} from './weighting';
import { OwnShares, type SavedOwnShares } from './own-shares';
import { rebasingsOf } from '../../family/rebasing';

const WEIGHTING_RULES: Readonly<Record<Weighting, WeightingRule>> = {
  'float-cap': floatCapWeighting,
  equal: equalWeighting,
  price: priceWeighting,
};

export interface SavedIndex {
  readonly basket: SavedBasket;
  readonly chain: SavedChain;
  readonly tax: SavedTaxPosition | undefined;
  readonly own?: SavedOwnShares | undefined;
}

/** What an index shares with the rest of its family. */
export type Surroundings = Pick<Weighing, 'family' | 'market' | 'holdings' | 'members'>;

/**
 * One index of a family. It starts at its first close with members, on or after the base date. If it
 * loses them all it has no levels, and it goes on from its last one at the next close with members.
 */
export class DivisorIndex {
  chain: LevelChain;
  /** Kept only where a variant needs it. A sector index reads its parent's. */
  tax: TaxPosition | undefined;
  readonly own: OwnShares;
  private basket: Basket;
  /** Those of the day that is open. */
  private taxes: IndexClose['taxes'];

  constructor(
    readonly plan: IndexPlan,
    private readonly around: Surroundings,
    private readonly parent: DivisorIndex | undefined,
    saved?: SavedIndex,
  ) {
    this.basket = new Basket(saved?.basket);
    this.chain = new LevelChain(plan, saved?.chain);
    this.own = new OwnShares(around.family, plan, saved?.own);
    this.tax = this.newTaxPosition(saved?.tax);
  }

  open(
    opening: Opening,
    touchedInFamily: readonly SecurityId[],
    carried: readonly CarryForward[],
  ): void {
    const { members, market, family } = this.around;
    const closingValue = this.chain.value;
    this.taxes = undefined;
    for (const each of carried) this.chain.carryForward(each);
    const rebasings = rebasingsOf(family, this.plan.id, opening.after, opening.day);
    for (const each of rebasings) this.chain.rebase(each);
    for (const security of this.own.held.keys())
      if (this.basket.has(security) && !members.has(security)) this.own.held.delete(security);
    if (members.size === 0 && this.basket.size > 0) {
      this.basket = new Basket();
      this.tax = this.newTaxPosition();
    }
    if (this.basket.size === 0) return;

    const weighing = this.weighing(opening);
    const touched = touchedInFamily.filter(
      (security) => members.has(security) || this.basket.has(security),
    );
    requirePrices(weighing, touched, 'before');
    const rebalanced = WEIGHTING_RULES[this.plan.weighting].update(weighing, touched, opening);
    this.tax?.open(weighing, touched, opening);
    this.taxes = this.payGainsTax(closingValue);
    if (!rebalanced && touched.length + carried.length + rebasings.length === 0) return;

    const value = this.worth();
    this.continueAt(value);
    const tenders = (this.parent ?? this).tax?.tenders.filter(({ buyBack }) =>
      members.has(buyBack.security),
    );
    if (tenders?.length) {
      const parameters = family.parametersOn(market.arithmetic.rulesDayOfSales(opening));
      this.chain.grow((variant) =>
        variant.buyBacks
          ? toFixed(buyBackEffect(tenders, asDecimal(value), variant, parameters))
          : undefined,
      );
    }
  }

  close(opening: Opening, dividends: Reinvestment | undefined): IndexClose | undefined {
    const { members } = this.around;
    if (members.size === 0) return undefined;
    const weighing = this.weighing(opening);
    const starting = this.basket.size === 0;
    if (starting) {
      requirePrices(weighing, [...members.keys()], 'on or before');
      WEIGHTING_RULES[this.plan.weighting].start(weighing);
      this.tax?.start(weighing);
    }
    const value = this.worth();
    const { baseDivisor } = this.plan;
    if (starting && baseDivisor && !this.chain.divisor) this.chain.beginAt(value, baseDivisor);
    else if (starting) this.continueAt(value);
    const deferred = this.tax?.close(weighing, asDecimal(value));
    if (starting || value.units === 0n) return this.chain.close(opening.day, value);

    const income = dividends?.effectOn(this.basket, value);
    if (income) this.chain.grow(income);
    const { taxes } = this;
    const afterSellingOut = ({ capitalGains }: VariantPlan): Fixed | undefined =>
      capitalGains === 'unrealised'
        ? toFixed(ONE.minus(deferred!.div(asDecimal(value))))
        : undefined;
    const close = this.chain.close(opening.day, value, deferred && afterSellingOut);
    return taxes ? { ...close, taxes } : close;
  }

  constituents(): Constituent[] {
    const { holdings, market } = this.around;
    return this.basket.held().map((security) => {
      const indexShares = this.basket.text(security);
      const price = market.quotes.text(security)!;
      if (this.plan.weighting !== 'float-cap' || this.own.held.has(security)) {
        return new Constituent(security, { shares: indexShares, iwf: '1', indexShares, price });
      }
      const { shares, iwf, factor } = holdings.get(security);
      return new Constituent(security, {
        shares: String(shares),
        iwf: weightOf(iwf, factor),
        indexShares,
        price,
      });
    });
  }

  /** The tax on selling out is worked out only at a close, so a variant that bears it is left out. */
  intraday({ day, payouts }: Opening): IntradayTerms | undefined {
    const { divisor, multiples, level } = this.chain.save();
    if (this.basket.size === 0 || !divisor || [divisor, level].includes('0')) return undefined;
    const income = incomeOf(this.basket, payouts);
    const parameters = this.around.family.parametersOn(day);
    const variants = this.plan.variants.flatMap((variant, at) => {
      const kept = income ? incomeKept(income, variant, parameters) : ZERO;
      const terms = { id: variant.id, income: kept.toString(), multiple: multiples[at]! };
      return variant.capitalGains === 'unrealised' ? [] : [terms];
    });
    return { basket: this.basket.save(), divisor, variants };
  }

  indexShares(security: SecurityId): DecimalText | undefined {
    return this.basket.has(security) ? this.basket.text(security) : undefined;
  }

  marketValue(): Decimal {
    return this.basket.value(this.around.market.quotes);
  }

  save(): SavedIndex {
    const { basket, chain, tax, own } = this;
    return { basket: basket.save(), chain: chain.save(), tax: tax?.save(), own: own.save() };
  }

  private worth(): Amount {
    return significant(this.basket.exactValue(this.around.market.quotes));
  }

  /** Nothing can be chained to zero. A sector that fell to it starts again from its base value. */
  private continueAt(value: Amount): void {
    if (this.parent && this.chain.isAtZero && value.units > 0n)
      this.chain = new LevelChain(this.plan);
    this.chain.continueAt(value);
  }

  /** Takes the tax on an open's sales out of the previous close's value, at which they were made. */
  private payGainsTax(atClose: Amount | undefined): IndexClose['taxes'] {
    if (!this.tax?.charges) return undefined;
    const closingValue = atClose && asDecimal(atClose);
    const charges = Object.entries(this.tax.charges).filter(([, charge]) => !charge.isZero());
    if (charges.length === 0 || !closingValue?.gt(0)) return undefined;
    const afterTax = closingValue.minus(sum(charges.map(([, charge]) => charge)));
    this.chain.grow(({ capitalGains }) => capitalGains && toFixed(afterTax.div(closingValue)));
    return Object.fromEntries(
      charges.map(([cause, charge]) => [cause, charge.div(afterTax).toString()]),
    );
  }

  private newTaxPosition(saved?: SavedTaxPosition): TaxPosition | undefined {
    const { variants } = this.plan;
    if (this.parent || !variants.some(({ buyBacks }) => buyBacks)) return undefined;
    return new TaxPosition(variants.find(({ capitalGains }) => capitalGains)?.bracket, saved);
  }

  private weighing({ day }: Opening): Weighing {
    const { family, market, holdings, members } = this.around;
    const { plan, basket, own } = this;
    return { family, market, holdings, members, index: plan.id, day, basket, own: own.held };
  }
}
