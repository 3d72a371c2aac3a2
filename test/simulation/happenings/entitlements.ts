import { type Happening, mistaken, timing } from './stage';

const cents = (dollars: number) => Math.max(0.01, dollars).toFixed(2);

/** What holders receive or pay, beyond a plain dividend. */
export const ENTITLEMENTS: Record<string, Happening> = {
  'dividends in parts, one in another currency': {
    weight: 0.7,
    items(stage) {
      const { date, code, price, day, dateOf } = stage;
      const paying = (part: number) => ({
        'exchange-rates': [{ date: dateOf(day - 1), currency: 'NZD', rate: '1.05' }],
        dividends: [
          { date, code, amount: cents(price * 0.01), franking: 100, part: 'company' },
          { date, code, amount: cents(price * part), part: 'trust', currency: 'NZD' },
        ],
      });
      return [mistaken(stage, paying(0.01), paying(0.04))];
    },
  },

  'rights to another security': {
    weight: 0.5,
    items(stage) {
      const { date, code, other } = stage;
      const offer = (old: number) => ({
        actions: [{ date, code, action: 'rights', new: 1, old, amount: '1', other: other.code }],
      });
      return [mistaken(stage, offer(100), offer(50))];
    },
  },

  unstapling: {
    weight: 0.5,
    items(stage) {
      const { date, code, price, shares, day } = stage;
      const trust = stage.newcomer(price * shares * 0.1);
      trust.closes = stage.closes.map((close) => close * 0.1);
      const facts = {
        securities: [{ code: trust.code, name: `${trust.code} Trust`, listed: date }],
        shares: [{ date, code: trust.code, shares }],
        actions: [
          {
            date,
            code,
            action: 'unstaple',
            new: 1,
            old: 1,
            amount: cents(price * 0.1),
            other: trust.code,
          },
        ],
      };
      return [{ ...timing(stage), facts, prices: { from: day, factor: 0.9 }, ends: true }];
    },
  },

  'a call': {
    items(stage) {
      const { date, code, price, day, dateOf } = stage;
      if (stage.type !== 'partly-paid') return [];
      const calls = [{ date: dateOf(day - 1), code, due: date, amount: cents(price / 5) }];
      const on = day - stage.upTo(2, 6);
      return [
        { on, window: [on - 2, day - 1], facts: { calls }, prices: { from: day, factor: 1.2 } },
      ];
    },
  },

  'a buy-back, with its new count': {
    rulebooks: ['ftse-asfa'],
    items(stage) {
      const { date, code, price, day, shares } = stage;
      const bought = shares / 10;
      const [capital, dividend] = [0.5, Math.round(price * 0.8)];
      const terms = { price: capital + dividend, capital, dividend, 'tax-value': dividend + 2 };
      const facts = {
        'buy-backs': [{ date, code, shares: bought, ...terms }],
        shares: [{ date, code, shares: shares - bought, reason: 'buy-back' }],
      };
      return [
        {
          ...{ ...timing(stage), facts },
          foresees({ holding }) {
            const found = holding(day) && holding(day + 6)?.shares;
            return !!found && found !== shares - bought && `counts with ${found} shares`;
          },
        },
      ];
    },
  },
};
