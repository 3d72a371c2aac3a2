import { Decimal, type DecimalText, type Ratio, scaleShares } from '../decimal';
import { eventType, type Position, type Recorded } from '../event';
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
        /** Of the amount, unless that is in Australian dollars. */
        readonly currency?: string | undefined;
      }
    | ({
        readonly action: 'spin-off';
        readonly amount: DecimalText;
        readonly other?: string | undefined;
        /** `other` was stapled to it, and now trades by itself. */
        readonly unstapled?: true | undefined;
      } & Terms)
    | ({ readonly action: 'rights'; readonly amount: DecimalText } & Terms)
    | ({
        readonly action: 'rights-to-other';
        readonly amount: DecimalText;
        readonly other: string;
        /** What a share of `other` is worth, where its previous close does not tell. */
        readonly otherPrice?: DecimalText | undefined;
      } & Terms)
  );

/** What other facts imply for a price or a share count. These are never recorded. */
type ImpliedAction = Named &
  (
    | { readonly action: 'call'; readonly amount: DecimalText }
    | {
        /** For a company or a line that it has absorbed. */
        readonly action: 'issue';
        readonly shares: DecimalText | undefined;
        /** The count that was stated for the other's last day, and that already has them. */
        readonly total: DecimalText | undefined;
        /** Its previous close, if it has never had one. */
        readonly price: DecimalText | undefined;
        /** With no count on record, these are all its shares. */
        readonly isNew: boolean;
      }
    /** The count that is stated for the day of such an issue. */
    | { readonly action: 'recount'; readonly shares: DecimalText }
  );

/** An action as it applies, in Australian dollars. `position` is that of the fact behind it. */
export interface Action extends Pick<Recorded, 'date' | 'position'> {
  readonly data: CorporateAction | ImpliedAction;
  /** For one that is implied: all the facts behind it. */
  readonly causes?: readonly Position[];
}

export const corporateActionReported = eventType('corporate-action-reported').of<CorporateAction>({
  kind: 'fact',
  meaning:
    'A split, special dividend, return of capital, spin-off or rights issue, on its ex-date.',
  key: keyOf,
  describe(data) {
    switch (data.action) {
      case 'split':
        return `${data.code} split ${data.new} for ${data.old}`;
      case 'special-dividend':
        return `${data.code} went ex a special dividend of ${[data.amount, data.currency].join(' ').trim()}`;
      case 'capital-return':
        return `${data.code} went ex a return of capital of ${[data.amount, data.currency].join(' ').trim()}`;
      case 'spin-off':
        return `${data.code} ${data.unstapled ? 'unstapled' : 'spun off'} ${data.other ?? 'a company'}, ${data.new} for ${data.old} at ${data.amount}`;
      case 'rights':
        return `${data.code} went ex rights, ${data.new} for ${data.old} at ${data.amount}`;
      case 'rights-to-other':
        return `${data.code} went ex rights to ${data.other}, ${data.new} for ${data.old} at ${data.amount}`;
    }
  },
});

/** Rights to another security share the key of the ordinary rights that they may have been taken for. */
function keyOf(data: Action['data']): string {
  const action = data.action === 'rights-to-other' ? 'rights' : data.action;
  return `${data.security} ${action} ${data.action === 'spin-off' ? data.other : ''}`;
}

const ORDER_IN_A_DAY: readonly Action['data']['action'][] = [
  'issue',
  'split',
  'call',
  'special-dividend',
  'capital-return',
  'spin-off',
  'rights-to-other',
  'rights',
  'recount',
];

/** Oldest first, and within a day in the order in which they apply. */
export function inOrderOfEffect<Each extends Action>(actions: readonly Each[]): Each[] {
  const place = ({ date, data }: Action): string =>
    `${date} ${ORDER_IN_A_DAY.indexOf(data.action)} ${keyOf(data)}`;
  return actions.toSorted((a, b) => (place(a) < place(b) ? -1 : 1));
}

/** What an action did to one security. */
export interface Adjustment {
  readonly event: Action;
  /** The previous close before and after it. Neither is known for a security that has no close. */
  readonly before: Decimal | undefined;
  readonly after: Decimal | undefined;
  /** What share counts are multiplied by, if they are. */
  readonly shareRatio: Ratio | undefined;
}

export function adjust(event: Action, before: Decimal | undefined): Adjustment {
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
    case 'rights-to-other': {
      const discount = Decimal.max(0, new Decimal(data.otherPrice ?? 0).minus(data.amount));
      return to(before?.minus(discount.times(data.new).div(data.old)));
    }
    case 'call':
      return to(before?.plus(data.amount));
    case 'issue':
      return to(before ?? (data.price === undefined ? undefined : new Decimal(data.price)));
    case 'recount':
      return to(before);
  }
}

/** A share count after an action. */
export function countAfter(shares: bigint, { event: { data }, shareRatio }: Adjustment): bigint {
  if (data.action === 'issue')
    return data.total ? BigInt(data.total) : shares + BigInt(data.shares ?? 0);
  if (data.action === 'recount') return BigInt(data.shares);
  return shareRatio ? scaleShares(shares, shareRatio) : shares;
}

/** The same, for a count that may not be known. */
export function knownCountAfter(
  shares: bigint | undefined,
  adjustment: Adjustment,
): bigint | undefined {
  const { data } = adjustment.event;
  const before = shares ?? (data.action === 'issue' && data.isNew && data.shares ? 0n : undefined);
  return before === undefined ? undefined : countAfter(before, adjustment);
}

/**
 * The units that have the same value after an action as `units` had before it. Cash that is paid
 * out is lost to the holding, so a special dividend or a return of capital changes no units.
 */
export function unitsKeepingValue(units: Decimal, { event, before, after }: Adjustment): Decimal {
  const { data } = event;
  if (data.action === 'split') return units.times(data.new).div(data.old);
  const keepsValue = data.action !== 'special-dividend' && data.action !== 'capital-return';
  return keepsValue && before && after && !after.eq(before)
    ? units.times(before).div(after)
    : units;
}
