import type { MarketDate } from '../calendar/market-date';
import type { DecimalText } from '../decimal';
import { eventType } from '../event';

/** A security's permanent number in this ledger, from 1. Codes change; this never does. */
export type SecurityId = number;

/** How events name a security: its identity, and for the reader its code on the event's date. */
export interface Named {
  readonly security: SecurityId;
  readonly code: string;
}

export const bySecurity = ({ security }: Named): string => String(security);

export const SECURITY_TYPES = [
  'ordinary',
  'preferred',
  'stapled',
  'tracking',
  'partly-paid',
  'cdi',
  'convertible',
  'loan-stock',
  'debt',
  'hybrid',
  'option',
  'warrant',
  'etf',
  'fund',
  'investment-company',
] as const;
export type SecurityType = (typeof SECURITY_TYPES)[number];

export const AUSTRALIA = 'AU';

export interface Listing extends Named {
  readonly name: string;
  readonly type: SecurityType;
  readonly domicile: string;
  /** Its first day of trading. Without one, it was listed before the record begins. */
  readonly listed?: MarketDate | undefined;
}

export const securityListed = eventType('security-listed').of<Listing>({
  kind: 'fact',
  meaning: "A security's code, name, type and domicile.",
  key: bySecurity,
  describe: ({ code, name, type, domicile, listed }) =>
    `${code} is ${name} (${type}, ${domicile}${listed ? `, listed ${listed}` : ''})`,
});

export interface CodeChange extends Named {
  readonly newCode: string;
  readonly newName?: string | undefined;
}

export const codeChanged = eventType('code-changed').of<CodeChange>({
  kind: 'fact',
  meaning: 'A security took a new code.',
  key: bySecurity,
  describe: ({ code, newCode }) => `${code} was renamed ${newCode}`,
});

/** What holders are given for a security that ends. */
export interface Succession {
  readonly by: 'acquisition' | 'conversion' | 'stapling';
  /** The code of the acquirer or the successor. A bidder that pays only cash need not be known. */
  readonly other?: string | undefined;
  /** `new` of its shares for every `old`. */
  readonly shares?:
    | { readonly security: SecurityId; readonly new: DecimalText; readonly old: DecimalText }
    | undefined;
  /** For each share. */
  readonly cash?: DecimalText | undefined;
}

export interface Delisting extends Named {
  /** The last day's close, where it is stated. It may be 0. */
  readonly price?: DecimalText | undefined;
  readonly succession?: Succession | undefined;
}

export const securityDelisted = eventType('security-delisted').of<Delisting>({
  kind: 'fact',
  meaning: 'A security left the exchange. Dated on the last day in the index.',
  key: bySecurity,
  describe: ({ code, price, succession }) =>
    `${code} was ${succession ? inWords(succession) : 'delisted'}${price ? ` at ${price}` : ''}`,
});

const VERBS = {
  acquisition: 'acquired by',
  conversion: 'converted into',
  stapling: 'stapled into',
};

function inWords({ by, other = 'another company', shares, cash }: Succession): string {
  const terms = [shares && `${shares.new} for ${shares.old}`, cash && `${cash} a share in cash`];
  return [`${VERBS[by]} ${other}`, terms.filter(Boolean).join(' and ')].filter(Boolean).join(', ');
}

export interface TradingStatus extends Named {
  readonly suspended: boolean;
}

export const tradingStatusChanged = eventType('trading-status-changed').of<TradingStatus>({
  kind: 'fact',
  meaning: 'Trading in a security was suspended or resumed.',
  key: bySecurity,
  describe: ({ code, suspended }) =>
    `Trading in ${code} ${suspended ? 'was suspended' : 'resumed'}`,
});
