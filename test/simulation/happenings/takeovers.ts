import type { Day, Item } from '../scenario';
import { type Happening, mistaken, type Stage, timing, WITH_MEMBERS } from './stage';

const cents = (dollars: number) => Math.max(0.01, dollars).toFixed(2);

const news = ({ code, dateOf, other }: Stage, day: Day, event: string, implementation?: Day) => ({
  'company-events': [
    {
      ...{ date: dateOf(day), code, event, other: other.code },
      implementation: implementation && dateOf(implementation),
    },
  ],
});

const endsAfter =
  (last: Day): Item['foresees'] =>
  ({ holding }) =>
    holding(last + 1) && 'is still a member after its last day';

const stays =
  (from: Day, through: Day): Item['foresees'] =>
  ({ holding, lastDay, mayBeDisplaced }) =>
    through <= lastDay &&
    holding(from) &&
    !holding(through) &&
    !mayBeDisplaced(through) &&
    `has left within ${through - from} days of the news`;

/** The ways in which one security gives way to another, or to cash. */
export const TAKEOVERS: Record<string, Happening> = {
  'a takeover for shares, cash or both': {
    items(stage) {
      // A count of the acquirer's would count at once, and so leave no time to withdraw a mistyped one.
      const { date, code, day, price, bystander: other = stage.other, random } = stage;
      const [inShares, inCash] = random.pick([
        [1, 0],
        [0, 1],
        [1, 1],
      ]) as [number, number];
      const terms = (times: number) => ({
        actions: [
          {
            ...{ date, code, action: 'acquired', other: other.code },
            ...(inShares && { new: times, old: 2 }),
            ...(inCash && { amount: cents((price * times) / 2) }),
          },
        ],
      });
      const prices = { from: day + stage.upTo(0, 1), factor: 0 };
      return [
        { ...mistaken(stage, terms(1), terms(3)), prices, ends: true, foresees: endsAfter(day) },
      ];
    },
  },

  'a scheme with an implementation date': {
    rulebooks: WITH_MEMBERS,
    items(stage) {
      const { day, random } = stage;
      const announced = day - stage.upTo(7, 10);
      const [waits, ends] = [stays(announced, day)!, endsAfter(day)!];
      return [
        {
          on: announced,
          facts: news(stage, announced, random.pick(['scheme', 'merger']), day),
          prices: { from: day + 1, factor: 0 },
          ends: true,
          foresees: (seen) => waits(seen) || ends(seen),
        },
      ];
    },
  },

  'a scheme that lapses': {
    rulebooks: WITH_MEMBERS,
    items(stage) {
      const { day, upTo } = stage;
      const [announced, lapsed] = [day - upTo(7, 10), day - upTo(1, 6)];
      return [
        { on: announced, facts: news(stage, announced, 'scheme', day) },
        { on: lapsed, facts: news(stage, lapsed, 'lapsed'), foresees: stays(announced, day + 2) },
      ];
    },
  },

  'a conversion or a stapling': {
    weight: 0.7,
    items(stage) {
      const { date, code, day, dateOf, random, sector } = stage;
      const successor = stage.newcomer(stage.price * stage.shares);
      successor.closes = stage.closes.map((close) => close / 2);
      const listed = dateOf(day);
      const facts = {
        securities: [{ code: successor.code, name: `${successor.code} Group`, listed }],
        classifications: [{ date: listed, code: successor.code, scheme: 'storm', value: sector }],
        actions: [
          {
            date,
            code,
            action: random.pick(['convert', 'staple']),
            new: 2,
            old: 1,
            other: successor.code,
          },
        ],
      };
      const prices = { from: day + 1, factor: 0 };
      return [{ ...timing(stage), facts, prices, ends: true, foresees: endsAfter(day) }];
    },
  },
};
