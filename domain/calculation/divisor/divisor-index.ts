import type { CarryForward } from '../../family/determinations';
import type { IndexPlan, Weighting } from '../../family/plan';
import type { SecurityId } from '../../market/security';
import { Refusal } from '../../refusal';
import type { Constituent, IndexClose } from '../calculation';
import type { Opening } from '../market-state';
import { Basket, type SavedBasket } from './basket';
import { equalWeighting } from './equal-weighting';
import { weightOf } from './holdings';
import { incomeKept, incomeOf } from './income';
import { LevelChain, type SavedChain } from './level-chain';
import { floatCapWeighting, priceWeighting, type Weighing, type WeightingRule } from './weighting';

const WEIGHTING_RULES: Readonly<Record<Weighting, WeightingRule>> = {
  'float-cap': floatCapWeighting,
  equal: equalWeighting,
  price: priceWeighting,
};

export interface SavedIndex {
  readonly basket: SavedBasket;
  readonly chain: SavedChain;
}

/** What an index shares with the rest of its family. */
export type Surroundings = Pick<Weighing, 'family' | 'market' | 'holdings' | 'members'>;

/**
 * One index of a family. It starts at its first close with members, on or after the base date. If it
 * loses them all it has no levels, and it goes on from its last one at the next close with members.
 */
export class DivisorIndex {
  readonly chain: LevelChain;
  private basket: Basket;

  constructor(
    readonly plan: IndexPlan,
    private readonly around: Surroundings,
    saved?: SavedIndex,
  ) {
    this.basket = new Basket(saved?.basket);
    this.chain = new LevelChain(plan, saved?.chain);
  }

  open(
    opening: Opening,
    touchedInFamily: readonly SecurityId[],
    carried: readonly CarryForward[],
  ): void {
    const { members, market } = this.around;
    for (const each of carried) this.chain.carryForward(each);
    if (members.size === 0) this.basket = new Basket();
    if (this.basket.size === 0) return;

    const touched = touchedInFamily.filter(
      (security) => members.has(security) || this.basket.has(security),
    );
    this.requirePrices(touched, opening, `before ${opening.day}`);
    const rebalanced = WEIGHTING_RULES[this.plan.weighting].update(
      this.weighing(opening),
      touched,
      opening,
    );
    if (rebalanced || touched.length > 0 || carried.length > 0) {
      this.chain.continueAt(this.basket.value(market.quotes));
    }
  }

  close(opening: Opening): IndexClose | undefined {
    const { members, market, family } = this.around;
    const { day } = opening;
    if (members.size === 0) return undefined;
    if (this.basket.size === 0) {
      this.requirePrices([...members.keys()], opening, `on or before ${day}`);
      WEIGHTING_RULES[this.plan.weighting].start(this.weighing(opening));
      const value = this.basket.value(market.quotes);
      this.chain.continueAt(value);
      return this.chain.close(day, value);
    }
    const value = this.basket.value(market.quotes);
    const income = incomeOf(this.basket, opening.payouts);
    if (!income) return this.chain.close(day, value);
    const parameters = family.parametersOn(day);
    return this.chain.close(day, value, (variant) => incomeKept(income, variant, parameters));
  }

  constituents(): Constituent[] {
    const { holdings, market } = this.around;
    return this.basket.held().map((security) => {
      const indexShares = this.basket.get(security);
      const price = market.quotes.get(security)!;
      if (this.plan.weighting !== 'float-cap') {
        return { security, shares: indexShares.toString(), iwf: '1', indexShares, price };
      }
      const { shares, iwf, factor } = holdings.get(security);
      return { security, shares: String(shares), iwf: weightOf(iwf, factor), indexShares, price };
    });
  }

  save(): SavedIndex {
    return { basket: this.basket.save(), chain: this.chain.save() };
  }

  private weighing({ day }: Opening): Weighing {
    return { ...this.around, index: this.plan.id, day, basket: this.basket };
  }

  private requirePrices(securities: readonly SecurityId[], { day }: Opening, when: string): void {
    const { members, market, family } = this.around;
    const unpriced = securities.filter(
      (security) => members.has(security) && !market.quotes.isUsable(security),
    );
    if (unpriced.length === 0) return;
    const codes = unpriced
      .slice(0, 10)
      .map((security) => family.record.securities.on(security, day).code);
    const named =
      codes.join(', ') +
      (unpriced.length > codes.length ? ` and ${unpriced.length - codes.length} more` : '');
    throw new Refusal(
      'missing-close',
      `${this.plan.id} holds ${named} on ${day}, with no close above zero ${when}.`,
      {
        sort: 'conflict',
        remedy: 'Import the missing close, or correct the action or the membership.',
      },
    );
  }
}
