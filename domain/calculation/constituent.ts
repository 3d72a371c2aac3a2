import { Decimal, type DecimalText } from '../decimal';
import type { SecurityId } from '../market/security';

/** A member as an index holds it. A list of thousands needs only the texts, so numbers are made on request. */
export class Constituent {
  constructor(
    readonly security: SecurityId,
    readonly text: {
      readonly shares: DecimalText;
      /** With any weighting factor. */
      readonly iwf: DecimalText;
      readonly indexShares: DecimalText;
      readonly price: DecimalText;
    },
  ) {}

  /** What the price is multiplied by. */
  get indexShares(): Decimal {
    return new Decimal(this.text.indexShares);
  }

  get price(): Decimal {
    return new Decimal(this.text.price);
  }
}
