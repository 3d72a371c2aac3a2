import { prepareBatch } from '../../../../apps/ledger/catalogue/prepare';
import { prepareImport } from '../../../../apps/ledger/facts/imports/import-files';
import { filesOfFolder } from '../../../../apps/ledger/facts/imports/import-folder';
import { preview } from '../../../../apps/ledger/publication/preview';
import type { Work } from '../../../../apps/ledger/core/transact';
import type { Correction } from '../../../../domain/event';
import { COMMITTEE, M, resolution, stormMarket } from '../../../domain/rulebooks/storm/market';
import { governed } from '../../../support/committee';
import { filesOf, randomScenario, VARIANTS, WEIGHTINGS } from '../../../support/random-scenario';
import { ledgerWith } from '../../../support/ledger-with';
import { scratch } from '../../../support/scratch';
import { smallIndex } from '../../../support/small-index';
import { refusalOf, STAFF, testLedger, type TestLedger } from '../../../support/test-ledger';

const importing = (kind: string, text: string, correction?: Correction) =>
  prepareImport({ ...filesOfFolder(scratch({ [`${kind}.csv`]: `${text}\n` })), correction });

/** A preview's rows by their kind of change. It must leave the log and the blob store as they were. */
async function previewOf(ledger: TestLedger, work: Work) {
  const state = async () => [await ledger.head(), await ledger.ledger.storage.store.blobs.keys('')];
  const before = await state();
  const { table } = await preview(ledger.ledger, { command: 'try', actor: STAFF }, work);
  expect(await state()).toEqual(before);
  return (...changes: string[]): any[] =>
    table!.rows.filter(({ change }: any) => changes.includes(change));
}

const weights = async (ledger: TestLedger, id: string, on: string) =>
  Object.fromEntries(
    (await ledger.rows('constituents', { id, on })).map((row) => [row.code, row.weight]),
  );

test('one who joins does so once, however many days the import has', async () => {
  const ledger = await smallIndex();
  await ledger.import({ prices: 'date,code,close\n2019-04-18,CCC,30' });
  await ledger.publish();
  const changes = 'date,index,code,change\n2019-04-23,two,CCC,add\n2019-04-24,two,BBB,remove';
  const rows = await previewOf(ledger, await importing('constituents', changes));
  expect(rows('joins', 'leaves').map(({ date, code }) => `${date} ${code}`)).toEqual([
    '2019-04-23 CCC',
    '2019-04-24 BBB',
  ]);
});

test('a change still to come shows its members, weights and turnover on the last closes', async () => {
  const ledger = await smallIndex();
  await ledger.import({ prices: 'date,code,close\n2019-04-18,CCC,30' });
  await ledger.publish();
  const swap = 'date,index,code,change\n2019-04-23,two,CCC,add\n2019-04-23,two,BBB,remove';
  const rows = await previewOf(ledger, await importing('constituents', swap));
  // AAA is 1200 and BBB 1050 of 2250. With CCC at 300, AAA is 1200 of 1500.
  const rounded = (figure?: string) => figure && Number(figure).toFixed(4);
  const shown = rows('joins', 'leaves', 'weight', 'turnover', 'level', 'in-question');
  expect(
    shown.map((row) => [row.change, row.code, rounded(row.before), rounded(row.after)]),
  ).toEqual([
    ['weight', 'AAA', '0.5333', '0.8000'],
    ['joins', 'CCC', undefined, '0.2000'],
    ['leaves', 'BBB', '0.4667', undefined],
    ['turnover', undefined, undefined, '0.4667'],
  ]);
});

test.each([1, 2, 3])(
  "a correction's preview is what recording it then gives (%d)",
  async (seed) => {
    const scenario = randomScenario(seed);
    const ledger = await testLedger();
    await ledger.define(...scenario.definitions);
    await ledger.import(filesOf(scenario));
    await ledger.publish();
    const day = scenario.days[20 * seed]!;
    const text = `date,code,action,new,old\n${day},C1,split,13,11`;
    const correction = { reason: 'missed-event', note: 'Found late' } as const;
    const rows = await previewOf(ledger, await importing('actions', text, correction));
    const standing = async () => {
      const found = new Map<string, string>();
      for (const id of WEIGHTINGS) {
        for (const [code, weight] of Object.entries(await weights(ledger, id, day)))
          found.set(`${id} ${code}`, weight);
        for (const variant of VARIANTS)
          for (const { date, level } of await ledger.rows('levels', { id, variant, decimals: '6' }))
            found.set(`${id} ${variant} ${date}`, level);
      }
      return found;
    };

    const before = await standing();
    await ledger.import({ actions: text }, correction);
    const changed = [...(await standing())].filter(([key, after]) => after !== before.get(key));
    expect(changed.length).toBeGreaterThan(50);
    const foreseen = rows('weight', 'level').map(
      (row) =>
        `${row.index} ${row.code ?? `${row.variant} ${row.date}`} ${row.before} ${row.after}`,
    );
    expect(foreseen.sort()).toEqual(
      changed.map(([key, after]) => `${key} ${before.get(key)} ${after}`).sort(),
    );

    const restated = (await ledger.recalculate()).table!.rows;
    expect(
      rows('in-question').map((row) => [row.index, row.variant, row.date, row.before, row.after]),
    ).toEqual(
      restated.map((row) => [row.index, row.variant, row.date, row.published, row.restated]),
    );
  },
);

test('a decision on published levels shows each of them, restated or left to stand', async () => {
  const ledger = await governed();
  ledger.at('2019-04-08', '18:00');
  await ledger.publish('2019-04-08');
  const slip = { reason: 'other', note: 'A slip' } as const;
  await ledger.import({ prices: 'date,code,close\n2019-04-08,AAA,13' }, slip);
  for (const [action, change] of [
    ['restate', 'restated'],
    ['decline-restatement', 'stands'],
  ] as const) {
    const decision = { ...resolution('levels', '2019-04-08', [{ action }]), consulted: undefined };
    const rows = await previewOf(ledger, prepareBatch(decision, STAFF));
    // 13 + 10 + 10 billion, against 30.
    expect(rows('restated', 'stands')).toMatchObject([
      { change, index: 'fam', date: '2019-04-08', before: '1000.00', after: '1100.00' },
    ]);
  }
});

test("a decision's preview, and a publication's, are what recording them gives", async () => {
  const stocks = { NEW: { shares: 50 * M }, OLD: { shares: 10 * M, member: 'industrials' } };
  const storm = await ledgerWith(stormMarket(stocks, { through: '2019-10-03' }));
  await storm.record({ ...COMMITTEE, from: '2019-04-01' });
  await storm.publish('2019-09-10');
  const decision = resolution('review', '2019-09-10', [
    { action: 'approve-review', period: '2019-09' },
  ]);
  const rows = await previewOf(storm, prepareBatch(decision, STAFF));
  await storm.record(decision);
  const own = rows('joins', 'leaves', 'weight').filter(
    ({ index }) => index === 'storm-industrials',
  );
  expect(own.map(({ change, code }) => `${change} ${code}`)).toEqual([
    'weight IND',
    'joins NEW',
    'leaves OLD',
  ]);
  expect(await weights(storm, 'storm-industrials', '2019-10-01')).toEqual({
    IND: own[0].after,
    NEW: own[1].after,
  });

  const coming = (await previewOf(storm, prepareBatch({ command: 'publish' }, STAFF)))('published');
  await storm.publish();
  const levels = await storm.rows('levels', {
    id: 'storm-broad',
    variant: 'price',
    from: '2019-09-11',
  });
  const foreseen = coming.filter(
    ({ index, variant }) => index === 'storm-broad' && variant === 'price',
  );
  expect(foreseen.map(({ date, after }) => [date, after])).toEqual(
    levels.map(({ date, published }) => [date, published]),
  );
});

test('what would be refused is refused, and a preview keeps no paper', async () => {
  const ledger = await smallIndex();
  await ledger.publish();
  const late = await importing('shares', 'date,code,shares\n2019-04-16,AAA,200');
  expect((await refusalOf(previewOf(ledger, late))).code).toBe('contradicts-record');
  const commands = [
    { command: 'attach-paper', name: 'offer.txt', content: btoa('An offer') },
    { command: 'create-token', name: 'Fund', roles: ['subscriber'] },
  ];
  expect((await previewOf(ledger, prepareBatch(commands, STAFF)))('event')).toHaveLength(2);
});
