import { SeededRandom } from '../../../../../domain/generation/seeded-random';
import { ReplayCheck } from '../../../../../apps/ledger/audit/verify/replay-check';
import { verifyLedger } from '../../../../../apps/ledger/audit/verify/verify-ledger';
import { verifyPack } from '../../../../../apps/ledger/audit/verify/verify-pack';
import { FamilyRun } from '../../../../../projections/family-run';
import { M, stormMarket } from '../../../../domain/rulebooks/storm/market';
import { filesOf, randomScenario, VARIANTS, WEIGHTINGS } from '../../../../support/random-scenario';
import { ledgerWith } from '../../../../support/ledger-with';
import { smallIndex } from '../../../../support/small-index';
import { refusalOf, testLedger } from '../../../../support/test-ledger';
import { eventfulLedger, exported, resigned, withChange } from './records';

type Change = (event: any) => unknown;

/** What verification says of a pack in which one event is false, and every hash and signature true. */
async function findingOn(pack: string, type: string, change: Change) {
  const { lines, position } = withChange(pack, type, change);
  const { message } = await refusalOf(verifyPack(resigned(pack, lines)));
  return message.replace(`Event ${position} `, 'It ');
}

describe('a false figure under valid hashes', () => {
  let pack: string;
  beforeAll(async () => (pack = await exported(await eventfulLedger())));

  // On 23 April the members are worth 1300 + 1050.2 and the day before 2250.2, when 1125 stood.
  it.each<[string, Change, string]>([
    [
      'levels-published',
      ({ data }) => (data.levels.two.price = '1175.01'),
      'It gives two (price) on 2019-04-23 as 1175.01, but the events before it give 1175.00.',
    ],
    ['levels-published', ({ data }) => (data.levels.other = { price: '5.00' }), 'give no level'],
    ['levels-published', (event) => (event.date = '2019-04-22'), 'give no level'],
    ['levels-restated', ({ data }) => (data.differences[0].corrected = '1126.00'), 'give 1125.00'],
    ['levels-restated', ({ data }) => (data.differences[0].published = '1124.00'), 'give 1100.00'],
    [
      'correction-carried-forward',
      ({ data }) => (data.levels.price.standing = '1200'),
      'give 1125.00',
    ],
    [
      'correction-carried-forward',
      ({ data }) => (data.levels.price.corrected = '900'),
      'give 1125.1',
    ],
  ])('is caught in %s (%#)', async (type, change, finding) => {
    expect(await findingOn(pack, type, change)).toMatch(/^It gives /);
    expect(await findingOn(pack, type, change)).toContain(finding);
  });
});

describe('a review', () => {
  let pack: string;
  let events: any[];
  beforeAll(async () => {
    const stocks = { NEW: { shares: 50 * M }, OLD: { shares: 10 * M, member: 'industrials' } };
    const storm = await stormMarket(stocks, { through: '2019-10-10' });
    await storm.publish('2019-09-10');
    await storm.decide('2019-09-10', { action: 'approve-review', period: '2019-09' });
    pack = await exported(await ledgerWith(storm));
    ({ events } = storm.book);
  });

  it('is run again on its evidence', async () => {
    expect((await verifyPack(pack)).reviews).toBe(1);
    const spare: Change = ({ data }) =>
      (data.result.rows.find(({ code }: any) => code === 'OLD').outcome = 'keep');
    expect(await findingOn(pack, 'review-concluded', spare)).toMatch(
      /^It records .* OLD is delete/,
    );
  });

  it('that earlier rules gave otherwise is counted as unchecked, unless later rules had run', () => {
    const byEarlierRules = (...types: string[]) => {
      const record = structuredClone(events);
      for (const event of record) event.format = 1;
      for (const { type, data } of record) if (types.includes(type)) delete data.rulesVersion;
      const { rows } = record.find(({ type }) => type === 'review-concluded').data.result;
      rows.find(({ code }: any) => code === 'OLD').outcome = 'keep';
      return new ReplayCheck(record, () => undefined).counts;
    };
    expect(byEarlierRules('review-concluded', 'levels-published')).toMatchObject({
      reviews: 0,
      uncheckedReviews: 1,
    });
    expect(() => byEarlierRules('review-concluded')).toThrow('OLD is delete');
  });

  it('must have been carried out as it was decided', async () => {
    const finding = await findingOn(
      pack,
      'membership-changed',
      (event) => (event.date = '2020-10-01'),
    );
    expect(finding).toMatch(/^It does not carry out the decision .* date is "2020-10-01"/);
  });
});

test('a wrong level that the ledger itself recorded and signed is caught', async () => {
  const ledger = await smallIndex();
  await ledger.publish('2019-04-17');
  const { position } = await ledger.run('publish', (transaction) => {
    const data = { levels: { two: { price: '1152.00' } } };
    transaction.emit({
      type: 'levels-published',
      kind: 'publication',
      date: '2019-04-18',
      family: 'two',
      data,
    });
    return { summary: '' };
  });
  expect((await refusalOf(verifyLedger(ledger.ledger))).message).toMatch(`Event ${position} gives`);
});

describe('an honest history, fed and published a day at a time', () => {
  async function dayByDay(seed: number, correct: boolean) {
    const { days, rows, definitions } = randomScenario(seed);
    const random = new SeededRandom(seed);
    const ledger = await testLedger();
    await ledger.define(...definitions.map((each) => ({ ...each, policy: 'materiality' })));
    await ledger.import(filesOf({ rows: { securities: rows.securities! } }));
    for (const [at, day] of days.slice(0, 45).entries()) {
      const today = Object.entries(rows).map(([kind, all]) => [
        kind,
        all.filter(({ date }) => date === day),
      ]);
      await ledger.import(filesOf({ rows: Object.fromEntries(today) }));
      await ledger.publish();
      if (!correct || !random.chance(0.3)) continue;
      const date = days[Math.floor(random.between(0, at + 1))];
      const iwf = `date,code,iwf\n${date},${random.pick(['C0', 'C1', 'C2'])},0.${random.pick([100, 99_900]) + at}`;
      const listing = `code,name,listed\nN${at},New,${days[at + 1]}`;
      await ledger.import(
        { iwf, securities: listing },
        { reason: 'missed-event', note: 'Found late' },
      );
      await ledger.recalculate();
    }
    return ledger;
  }

  it.each([1, 2])(
    'passes with corrections, restatements and levels left standing (%d)',
    async (seed) => {
      const verdict = await verifyLedger((await dayByDay(seed, true)).ledger);
      expect(verdict.levels).toBe(45 * WEIGHTINGS.length * VARIANTS.length);
      expect(verdict.restatedLevels).toBeGreaterThan(0);
    },
  );

  it('calculates each day once', async () => {
    const { ledger } = await dayByDay(4, false);
    const step = jest.spyOn(FamilyRun.prototype, 'step');
    await verifyLedger(ledger);
    expect(step).toHaveBeenCalledTimes(45 * WEIGHTINGS.length);
    step.mockRestore();
  });
});
