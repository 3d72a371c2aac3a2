import { Decimal, type DecimalText, type Ratio } from '../decimal';
import { eventType, type Recorded } from '../event';
import type { Named } from './security';

/** `new` shares for every `old`, both whole numbers. */
export interface Terms {
  readonly new: DecimalText;
  readonly old: DecimalText;
}

/** The actions that adjust a price. Amounts are per share after the same day's split. */
export type CorporateAction = Named &
  (
    | ({ readonly action: 'split' } & Terms)
    | {
        readonly action: 'special-dividend' | 'capital-return';
        readonly amount: DecimalText;
        /** Percent franked. It matters where a special dividend counts as income. */
        readonly franking?: DecimalText | undefined;
      }
    | ({
        readonly action: 'spin-off';
        readonly amount: DecimalText;
        readonly other?: string | undefined;
      } & Terms)
    | ({ readonly action: 'rights'; readonly amount: DecimalText } & Terms)
  );

export const corporateActionReported = eventType('corporate-action-reported').of<CorporateAction>({
  kind: 'fact',
  meaning:
    'A split, special dividend, return of capital, spin-off or rights issue, on its ex-date.',
  key: (data) => `${data.security} ${data.action} ${data.action === 'spin-off' ? data.other : ''}`,
  describe(data) {
    switch (data.action) {
      case 'split':
        return `${data.code} split ${data.new} for ${data.old}`;
      case 'special-dividend':
        return `${data.code} went ex a special dividend of ${data.amount}`;
      case 'capital-return':
        return `${data.code} went ex a return of capital of ${data.amount}`;
      case 'spin-off':
        return `${data.code} spun off ${data.other ?? 'a company'}, ${data.new} for ${data.old} at ${data.amount}`;
      case 'rights':
        return `${data.code} went ex rights, ${data.new} for ${data.old} at ${data.amount}`;
    }
  },
});

const ORDER_IN_A_DAY = ['split', 'special-dividend', 'capital-return', 'spin-off', 'rights'];

/** Oldest first, and within a day in the order in which they apply. */
export function inOrderOfEffect(
  actions: readonly Recorded<CorporateAction>[],
): Recorded<CorporateAction>[] {
  const place = ({ date, data }: Recorded<CorporateAction>): string =>
    `${date} ${ORDER_IN_A_DAY.indexOf(data.action)} ${corporateActionReported.key!(data)}`;
  return actions.toSorted((a, b) => (place(a) < place(b) ? -1 : 1));
}

/** What an action did to one security. */
export interface Adjustment {
  readonly event: Recorded<CorporateAction>;
  /** The previous close before and after it. Neither is known for a security that has no close. */
  readonly before: Decimal | undefined;
  readonly after: Decimal | undefined;
  /** What share counts are multiplied by, if they change. */
  readonly shareRatio: Ratio | undefined;
}

export function adjust(event: Recorded<CorporateAction>, before: Decimal | undefined): Adjustment {
  const { data } = event;
  const to = (after: Decimal | undefined, shareRatio?: Ratio): Adjustment => ({
    event,
    before,
    after,
    shareRatio,
  });
  switch (data.action) {
    case 'split':
      return to(before?.times(data.old).div(data.new), {
        numerator: BigInt(data.new),
        denominator: BigInt(data.old),
      });
    case 'special-dividend':
    case 'capital-return':
      return to(before?.minus(data.amount));
    case 'spin-off':
      return to(before?.minus(new Decimal(data.amount).times(data.new).div(data.old)));
    case 'rights': {
      // Nobody takes up an offer at or above the market price.
      if (before?.lte(data.amount)) return to(before);
      const enlarged = BigInt(data.old) + BigInt(data.new);
      const subscribed = new Decimal(data.amount).times(data.new);
      return to(before?.times(data.old).plus(subscribed).div(enlarged.toString()), {
        numerator: enlarged,
        denominator: BigInt(data.old),
      });
    }
  }
}

/**
 * The units that have the same value after an action as `units` had before it. Cash that is paid
 * out is lost to the holding, so a special dividend or a return of capital changes no units.
 */
export function unitsKeepingValue(units: Decimal, { event, before, after }: Adjustment): Decimal {
  const { data } = event;
  if (data.action === 'split') return units.times(data.new).div(data.old);
  const keepsValue = data.action === 'spin-off' || data.action === 'rights';
  return keepsValue && before && after && !after.eq(before)
    ? units.times(before).div(after)
    : units;
}
