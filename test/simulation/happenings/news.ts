import type { Day, Item, RulebookId } from '../scenario';
import { type Happening, RULED, type Stage } from './stage';

interface Ending {
  event: string;
  percent?: number;
  rule: string;
  /** Trading days from the news to the first day without the company. */
  takes: number;
}

/** The news that removes a member, as each methodology gives it. */
const ENDINGS: Partial<Record<RulebookId, Ending[]>> = {
  'sp-asx': [
    { event: 'unconditional-takeover', percent: 95, rule: 'acquisition', takes: 5 },
    { event: 'administration', rule: 'voluntary-administration', takes: 1 },
  ],
  'ftse-asfa': [
    { event: 'unconditional-takeover', percent: 90, rule: '7.2.1', takes: 1 },
    { event: 'quotation-ceased', rule: '7.2.1', takes: 1 },
  ],
  storm: [
    { event: 'unconditional-takeover', percent: 75, rule: '5.1.2', takes: 4 },
    { event: 'takeover', percent: 92, rule: '5.1.2', takes: 4 },
    { event: 'left-all-ordinaries', rule: '5.1.1', takes: 4 },
  ],
};

const news = ({ date, code }: Stage, event: string, percent?: number, other?: string) => ({
  'company-events': [{ date, code, event, percent, other }],
});

/** A member on the day of the news is gone by one day, and still there on another, if that is given. */
const leaves =
  (from: Day, gone: Day, stays?: Day): Item['foresees'] =>
  ({ holding, lastDay, mayBeDisplaced }) => {
    if (!holding(from)) return undefined;
    if (stays !== undefined && stays <= lastDay && !holding(stays) && !mayBeDisplaced(stays))
      return `has left ${stays - from} days after the news, under an exception`;
    return holding(gone) && `is still a member ${gone - from} days after the news`;
  };

/** On which a review can take effect, also after a postponement. */
const REVIEW_DAYS = ['2019-06-24', '2019-07-02', '2019-09-23', '2019-10-01', '2019-10-02'];

/** The last day before the news counts. It stops a review's entry of the company without notice. */
function lastInTime({ day, dateOf }: Stage, takes: number): Day {
  let last = day;
  while (last < day + takes - 1 && !REVIEW_DAYS.includes(dateOf(last))) last++;
  return last;
}

function ending(stage: Stage): Ending & { item: Omit<Item, 'what'> } {
  const chosen = stage.random.pick(ENDINGS[stage.rulebook]!);
  const facts = news(stage, chosen.event, chosen.percent);
  return { ...chosen, item: { on: stage.day, facts, ends: true } };
}

/** News is recorded on its day. What comes after it, and before the change, must still count. */
export const NEWS: Record<string, Happening> = {
  'news that removes a company': {
    rulebooks: RULED,
    items(stage) {
      const { item, takes } = ending(stage);
      return [{ ...item, foresees: leaves(stage.day, stage.day + takes + 1) }];
    },
  },

  'news, and an exception that expires or is revoked': {
    rulebooks: RULED,
    weight: 2,
    items(stage) {
      const { day, code, dateOf, upTo, kind, random, earlier } = stage;
      const { item, rule, takes } = ending(stage);
      const last = day + takes + upTo(1, 8);
      const gone = last + 1 + Math.max(takes, kind.notice) + 1;
      const isRevoked = random.chance(0.3);
      const exception = `exception-${earlier.length}`;
      const expires = dateOf(isRevoked ? last + 20 : last);
      const grant = {
        action: 'grant-exception',
        exception,
        rule,
        code,
        from: dateOf(day),
        expires,
      };
      const revocation = { action: 'revoke-exception', exception, effective: dateOf(last + 1) };
      return [
        { ...item, foresees: leaves(day, gone, last) },
        { on: day - 1, window: [day - 1, lastInTime(stage, takes)], actions: [grant] },
        ...(isRevoked ? [{ on: last, actions: [revocation] }] : []),
      ];
    },
  },

  'news, and a postponement': {
    rulebooks: ['sp-asx', 'storm'],
    items(stage) {
      const by = stage.random.pick([undefined, 2, 5]);
      return [ending(stage).item, { on: stage.day + 1, business: { kind: 'postponement', by } }];
    },
  },

  'a mistyped stake': {
    rulebooks: RULED,
    items(stage) {
      const { day, rulebook, upTo } = stage;
      const bid = (percent: number) => news(stage, 'unconditional-takeover', percent);
      const waits = ENDINGS[rulebook]![0]!.takes;
      const corrected = day + upTo(0, waits - 1);
      return [
        {
          on: day,
          window: [corrected, corrected],
          facts: bid(9.5),
          mistake: { on: day, facts: bid(95) },
        },
      ];
    },
  },

  'other news': {
    rulebooks: RULED,
    items(stage) {
      const event = stage.random.pick(['merger', 'restructuring', 'liquidation', 'administration']);
      const other = event === 'merger' ? stage.other.code : undefined;
      return [{ on: stage.day, facts: news(stage, event, undefined, other), ends: true }];
    },
  },
};
