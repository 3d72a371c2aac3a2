import { readdirSync, readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { parse as parseYaml } from 'yaml';
import { exchangeMoment } from '../../../domain/calendar/exchange-time';
import { SeededRandom } from '../../../domain/generation/seeded-random';
import { publish } from '../../../projections/recording/publication/publish';
import type { Facts } from '../../support/memory/facts';
import { history } from '../../support/memory/history';
import { describeWithSharedData, sharedPath } from '../../support/shared-data';

type Row = Record<string, string>;

const PLANTINGS = Number(process.env.PLANTINGS ?? 3);
/** The days of closes that an error is given to show itself in. */
const DAYS_AHEAD = 24;

function readCase(window: string) {
  const read = (name: string) => readFileSync(sharedPath('cases', window, 'input', name), 'utf8');
  const names = readdirSync(sharedPath('cases', window, 'input')).filter((name) =>
    name.endsWith('.csv'),
  );
  const { prices, ...others }: Record<string, Row[]> = Object.fromEntries(
    names.map((name) => [name.replace('.csv', ''), parse(read(name), { columns: true })]),
  );
  const byDay = new Map<string, Row[]>();
  for (const row of prices!) byDay.set(row.date!, [...(byDay.get(row.date!) ?? []), row]);
  const [definition] = parseYaml(read('indices.yaml'), { schema: 'failsafe' });
  return { definition, others, byDay, days: [...byDay.keys()].sort() };
}

/** What an error is planted in: the sound closes of a day and of those after it, and two members. */
interface Plot {
  readonly days: string[];
  readonly prices: Row[];
  readonly yesterday: Row[];
  readonly code: string;
  readonly other: string;
  /** The member's previous close, and its shares. */
  readonly close: number;
  readonly shares: number;
}

interface Planted {
  readonly facts: Facts;
  /** Which of the plot's days must be the first that is held, where that is not its first. */
  readonly day?: number;
  readonly now?: string;
}

const edit = ({ prices }: Plot, change: (row: Row) => Row | undefined | false) =>
  prices.flatMap((row) => change(row) || []);
const times = (row: Row, factor: number) => ({
  ...row,
  close: (Number(row.close) * factor).toFixed(4),
});
const rescaled = (plot: Plot, factor: number) =>
  edit(plot, (row) => (row.code === plot.code ? times(row, factor) : row));
const closeOf = (rows: Row[], code: string) => rows.find((row) => row.code === code)?.close;
const missedSplit = (ratio: number) => (plot: Plot) => ({
  facts: { prices: rescaled(plot, 1 / ratio) },
});
const withRows = (kind: string, rows: (plot: Plot) => object[]) => (plot: Plot) => ({
  facts: { [kind]: rows(plot).map((row) => ({ date: plot.days[0], code: plot.code, ...row })) },
});
const split = (fresh: number, old: number) =>
  withRows('actions', () => [{ action: 'split', new: fresh, old }]);

/** Each error, with the check that must hold its day. */
const ERRORS: [string, string, (plot: Plot) => Planted][] = [
  ['a close in cents', 'move', (plot) => ({ facts: { prices: rescaled(plot, 100) } })],
  ['a missed 2-for-1', 'move', missedSplit(2)],
  ['a missed 3-for-2', 'move', missedSplit(3 / 2)],
  ['a missed 1-for-5', 'move', missedSplit(1 / 5)],
  [
    'swapped codes',
    'move',
    (plot) => {
      const partners = { [plot.code]: plot.other, [plot.other]: plot.code };
      return {
        facts: {
          prices: edit(plot, (row) => ({ ...row, code: partners[row.code!] ?? row.code! })),
        },
      };
    },
  ],
  ['a split on adjusted closes', 'action-denied', split(3, 2)],
  [
    'an inverted split',
    'action-denied',
    (plot) => ({ facts: { ...split(1, 2)(plot).facts, prices: rescaled(plot, 1 / 2) } }),
  ],
  [
    'a split on two dates',
    'action-denied',
    (plot) => ({
      day: 2,
      facts: {
        prices: rescaled(plot, 1 / 2),
        actions: [0, 2].map((at) => ({
          date: plot.days[at],
          code: plot.code,
          action: 'split',
          new: 2,
          old: 1,
        })),
      },
    }),
  ],
  [
    'a special dividend on two dates',
    'action-repeated',
    withRows('actions', ({ days, close }) =>
      days
        .slice(0, 2)
        .map((date) => ({ date, action: 'capital-return', amount: (close / 50).toFixed(2) })),
    ),
  ],
  [
    'every close 12% out',
    'index-move',
    (plot) => ({ facts: { prices: edit(plot, (row) => times(row, 0.88)) } }),
  ],
  [
    'part of a file',
    'unpriced-weight',
    ({ prices, days }) => ({
      facts: { prices: prices.filter((row, at) => row.date !== days[0] || at % 8 === 0) },
    }),
  ],
  [
    "the day before's file again",
    'closes-repeated',
    ({ yesterday, days }) => ({
      facts: { prices: yesterday.map((row) => ({ ...row, date: days[0] })) },
    }),
  ],
  [
    'a member that vanishes',
    'stale',
    (plot) => ({ day: 4, facts: { prices: edit(plot, (row) => row.code !== plot.code && row) } }),
  ],
  [
    'closes under a former code',
    'former-code',
    withRows('actions', () => [{ action: 'rename', other: 'ZZZ' }]),
  ],
  [
    'a code that returns',
    'returned',
    (plot) => ({
      day: 22,
      facts: {
        prices: edit(plot, (row) => (row.code !== plot.code || row.date! >= plot.days[22]!) && row),
      },
    }),
  ],
  [
    'a skipped day',
    'skipped-day',
    (plot) => ({
      day: 1,
      facts: { prices: edit(plot, (row) => row.date !== plot.days[0] && row) },
    }),
  ],
  [
    'a day that is still trading',
    'still-trading',
    (plot) => ({
      now: exchangeMoment(plot.days[0]!, '13:00'),
      facts: { prices: edit(plot, (row) => row.date === plot.days[0] && row) },
    }),
  ],
  [
    'shares in thousands',
    'shares',
    withRows('shares', ({ shares }) => [{ shares: Math.round(shares / 1000) }]),
  ],
  ['a float with its point misplaced', 'float', withRows('iwf', () => [{ iwf: '0.1' }])],
  [
    'a dividend in cents',
    'yield',
    withRows('dividends', ({ close }) => [{ amount: (close * 0.4).toFixed(2) }]),
  ],
  [
    'a dividend on adjacent days',
    'dividend-repeated',
    withRows('dividends', ({ days, close }) =>
      days.slice(0, 2).map((date) => ({ date, amount: (close / 100).toFixed(2) })),
    ),
  ],
];

describeWithSharedData('real indices, with hold on', () => {
  describe.each([
    'dow/2020-08-to-2021-08',
    'dow/2021-09-to-2024-03',
    'nifty-50/2021-01-to-2022-03',
    'nifty-50/2022-03-to-2023-06',
  ])('%s', (window) => {
    let sound: ReturnType<typeof readCase>;
    let plots: { plot: Plot; before: ReturnType<typeof history> }[];

    function opened() {
      const past = history({ now: exchangeMoment(sound.days[0]!, '23:00') });
      past.record({ command: 'set-controls', on: ['hold'] });
      past.define(sound.definition);
      past.import({ ...sound.others, prices: sound.byDay.get(sound.days[0]!)! });
      return past;
    }
    const pricesOf = (days: string[]) => days.flatMap((day) => sound.byDay.get(day)!);

    /** Days at random, each with the ledger published up to it, and a member that has no news then. */
    beforeAll(() => {
      sound = readCase(window);
      const random = new SeededRandom(16);
      const pick = <Item>(items: Item[]) => random.pick(items);
      const past = opened();
      const starts = Array.from({ length: PLANTINGS }, () =>
        pick([...sound.days.keys()].slice(2, -DAYS_AHEAD)),
      );
      let imported = 1;
      plots = starts
        .sort((a, b) => a - b)
        .map((start) => {
          const eve = sound.days[start - 1]!;
          past.setClock(exchangeMoment(eve, '23:00'));
          past.import({ prices: pricesOf(sound.days.slice(imported, (imported = start))) });
          past.record({ command: 'accept', through: eve, reason: 'Real' });
          past.publish();

          const days = sound.days.slice(start, start + DAYS_AHEAD);
          const inTheNews = Object.values(sound.others)
            .flat()
            .filter(({ date }) => date! >= days[0]! && date! <= days.at(-1)!);
          const members = past.constituentsOf(sound.definition.id, eve);
          const quiet = members.filter(
            ({ code }) => !inTheNews.some((row) => row.code === code && !row.shares),
          );
          // A member with a tenth of the weight would be held at once, for that weight.
          const { code, close, shares } = pick(quiet.filter(({ weight }) => weight < 0.08));
          // Two that trade within a day's move of each other can be swapped unseen.
          const other = pick(
            quiet.filter((each) => Math.abs(Math.log(each.close / close)) > 0.4),
          ).code;
          const plot = { days, code, other, close: Number(close), shares: Number(shares) };
          const yesterday = sound.byDay.get(eve)!;
          const entrants = sound.byDay
            .get(days[0]!)!
            .filter((row) => !closeOf(yesterday, row.code!));
          return {
            plot: { ...plot, prices: pricesOf(days), yesterday: [...yesterday, ...entrants] },
            before: past.branch(),
          };
        });
    });

    test('at most one day in a hundred is held', () => {
      const past = opened();
      past.setClock(exchangeMoment(sound.days.at(-1)!, '23:00'));
      past.import({ prices: pricesOf(sound.days) });
      const held = new Set(past.findings().map(({ date }) => date));
      expect(held.size).toBeLessThanOrEqual(sound.days.length / 100);
    });

    const byShares = window.startsWith('nifty');
    test.each(ERRORS.filter(([, check]) => byShares || !['shares', 'float'].includes(check)))(
      '%s is held on its day',
      (_, check, plant) => {
        for (const { plot, before } of plots) {
          const { facts, day = 0, now = exchangeMoment(plot.days.at(-1)!, '23:00') } = plant(plot);
          const past = before.branch();
          past.setClock(now);
          past.import({ prices: plot.prices, ...facts }, { reason: 'other', note: 'Planted' });
          // What comes before its day, such as a real fall, is accepted. Its own day is not.
          if (day > 0)
            past.record({ command: 'accept', through: plot.days[day - 1], reason: 'Real' });
          const { holds } = past.run((transaction) => publish(transaction, {}));

          const date = plot.days[day];
          expect(holds).toMatchObject([
            { message: expect.stringContaining(`held before ${date}`) },
          ]);
          expect(past.findings({ from: date, through: date }).map((row) => row.check)).toContain(
            check,
          );
        }
      },
    );
  });
});
