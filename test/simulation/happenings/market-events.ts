import { ANALYSTS } from '../families';
import { LATEST_FACT_DAYS } from '../scenario';
import { type Happening, mistaken, RULED, type Stage, timing, WITH_MEMBERS } from './stage';

const cents = (dollars: number) => Math.max(0.01, dollars).toFixed(2);

const action = ({ date, code }: Stage, terms: object) => ({ actions: [{ date, code, ...terms }] });

const count = ({ date, code, shares }: Stage, times: number, reason?: string) => ({
  shares: [{ date, code, shares: Math.round(shares * times), reason }],
});

const listing = ({ date }: Stage, { code, shares, float, sector }: Stage['other']) => ({
  securities: [{ code, name: `${code} Ltd`, listed: date }],
  shares: [{ date, code, shares }],
  iwf: [{ date, code, iwf: float }],
  classifications: [{ date, code, scheme: 'storm', value: sector }],
});

/** Corporate actions and other facts of the market, with the mistakes that are made in them. */
export const MARKET_EVENTS: Record<string, Happening> = {
  split: {
    weight: 2,
    items(stage) {
      const [issued, held] = stage.random.pick([
        [2, 1],
        [3, 2],
        [1, 4],
      ]) as [number, number];
      const terms = (times: number) =>
        action(stage, { action: 'split', new: issued * times, old: held });
      const prices = { from: stage.day, factor: held / issued };
      return [{ ...mistaken(stage, terms(1), terms(10)), prices }];
    },
  },

  rights: {
    items(stage) {
      const terms = (old: number) =>
        action(stage, { action: 'rights', new: 1, old, amount: cents(stage.price / 10) });
      return [
        { ...mistaken(stage, terms(4), terms(2)), prices: { from: stage.day, factor: 0.82 } },
      ];
    },
  },

  dividend: {
    items(stage) {
      const { date, code, price, day, dateOf } = stage;
      const paying = (part: number) => ({
        dividends: [
          { date, code, amount: cents(price * part), franking: 100, paid: dateOf(day + 4) },
        ],
      });
      return [mistaken(stage, paying(0.01), paying(0.05))];
    },
  },

  'special dividend': {
    weight: 0.5,
    items(stage) {
      const paying = (part: number) =>
        action(stage, { action: 'special-dividend', amount: cents(stage.price * part) });
      return [mistaken(stage, paying(0.02), paying(0.06))];
    },
  },

  'spin-off': {
    items(stage) {
      const child = stage.newcomer(stage.price * stage.shares * 0.05);
      const amount = cents(stage.price * 0.05);
      child.closes = stage.closes.map((close) => close * 0.05);
      child.shares = stage.shares;
      const terms = action(stage, {
        action: 'spin-off',
        new: 1,
        old: 1,
        amount,
        other: child.code,
      });
      const prices = { from: stage.day, factor: 0.95 };
      return [
        { ...timing(stage), facts: { ...listing(stage, child), ...terms }, prices, ends: true },
      ];
    },
  },

  'share count': {
    rulebooks: WITH_MEMBERS,
    weight: 2,
    items(stage) {
      const times = stage.random.pick([0.85, 1.001, 1.03, 1.07, 1.25]);
      const reason = stage.random.pick([undefined, undefined, 'reinvestment-plan', 'major-action']);
      return [mistaken(stage, count(stage, times, reason), count(stage, times * 10, reason))];
    },
  },

  'free float': {
    rulebooks: WITH_MEMBERS,
    items(stage) {
      const float = (iwf: number) => ({ iwf: [{ date: stage.date, code: stage.code, iwf }] });
      const facts = mistaken(stage, float(stage.random.pick([0.25, 0.42, 0.7, 0.95])), float(0.04));
      return [{ ...facts, ends: true }];
    },
  },

  delisting: {
    items(stage) {
      const facts = action(stage, { action: 'delist', amount: stage.random.pick([undefined, 0]) });
      return [{ ...timing(stage), facts, prices: { from: stage.day + 1, factor: 0 }, ends: true }];
    },
  },

  suspension: {
    items(stage) {
      const until = stage.day + stage.random.pick([3, 8, 14]);
      const { actions } = action(stage, { action: 'suspend' });
      const resumed = { date: stage.dateOf(until), code: stage.code, action: 'resume' };
      return [
        {
          ...timing(stage),
          facts: { actions: [...actions, resumed] },
          prices: { from: stage.day, until, factor: 0 },
          ends: true,
        },
      ];
    },
  },

  // It can enter only after its first close, so it may be recorded a day late.
  listing: {
    rulebooks: RULED,
    weight: 1.5,
    items(stage) {
      const { day, price, shares } = stage;
      const company = stage.newcomer(price * shares);
      return [
        {
          about: company.code,
          on: day,
          window: [day - 2, day + 1],
          facts: listing(stage, company),
        },
      ];
    },
  },

  'change of sector': {
    rulebooks: ['storm'],
    items(stage) {
      const placed = (value: string) => ({
        classifications: [{ date: stage.date, code: stage.code, scheme: 'storm', value }],
      });
      const sector = stage.random.pick(['industrials', 'resources']);
      return [{ ...mistaken(stage, placed(sector), placed('technology')), ends: true }];
    },
  },

  'a delisting that never was': {
    items(stage) {
      const on = stage.day - stage.kind.notice - 1;
      return [{ on, mistake: { on: on - 2, facts: action(stage, { action: 'delist' }) } }];
    },
  },

  // FTSE 5.2.4 and Storm 5.4.3.2 give four days of notice of so large a change.
  'a mistyped count, withdrawn while it waits': {
    rulebooks: ['ftse-asfa', 'storm'],
    items: (stage) => [
      { on: stage.day + stage.upTo(1, 3), mistake: { on: stage.day, facts: count(stage, 10) } },
    ],
  },

  'a mistyped count, corrected once it counts': {
    rulebooks: WITH_MEMBERS,
    items(stage) {
      const { day, shares, random, upTo } = stage;
      const on = day + upTo(6, 10);
      const settle = random.pick(['policy', 'decline-restatement'] as const);
      return [
        { on: day, facts: count(stage, 10) },
        {
          ...{ on, settle, facts: count(stage, 1.001) },
          foresees({ holding }) {
            const [found, right] = [holding(on)?.shares, Math.round(shares * 1.001)];
            const hasCounted = holding(on - 1)?.shares === shares * 10;
            return (
              hasCounted &&
              found !== undefined &&
              found !== right &&
              `counts with ${found} shares, not ${right}`
            );
          },
        },
      ];
    },
  },

  'a published close is corrected': {
    items({ day, date, code, price, random, upTo }) {
      const prices = [
        { date, code, close: cents(price * random.pick([0.9, 1.001, 1.2])), volume: 1e6 },
      ];
      const settle = random.pick(['policy', 'restate', 'decline-restatement'] as const);
      return [{ on: day + upTo(1, 4), facts: { prices }, settle }];
    },
  },

  'a fact comes late': {
    rulebooks: WITH_MEMBERS,
    items(stage) {
      const { random, day, upTo } = stage;
      const facts = random.pick([count(stage, 1.3), action(stage, { action: 'delist' })]);
      const settle = random.pick(['policy', 'restate', 'decline-restatement'] as const);
      return [{ on: day + upTo(1, LATEST_FACT_DAYS), facts, settle, ends: true }];
    },
  },

  recommendation: {
    rulebooks: ['research'],
    weight: 8,
    items(stage) {
      const { date, code, random } = stage;
      const rated = () => ({
        recommendations: [
          {
            date,
            code,
            analysts: random.pick(Object.keys(ANALYSTS).slice(1)),
            recommendation: random.pick(['Buy', 'Hold', 'Sell', 'Lighten', 'Cease']),
          },
        ],
      });
      return [mistaken(stage, rated(), rated())];
    },
  },

  'an analyst leaves': {
    rulebooks: ['research'],
    items: (stage) => [
      {
        ...timing(stage),
        about: 'Analyst A',
        facts: { analysts: [{ date: stage.date, analyst: 'Analyst A', status: 'left' }] },
      },
    ],
  },
};
