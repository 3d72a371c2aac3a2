import { DAILY_FILES } from '../../../../apps/ledger/publication/daily-files';
import { type Governed, governed } from '../../../support/committee';
import { EXCLUDE } from '../../../support/memory/committee';
import { SUBSCRIBER } from '../../../support/memory/readers';

const DAY = '2019-04-08';
const SLIP = { reason: 'price', note: 'A slip' } as const;

async function filesOf(ledger: Governed) {
  const files: Record<string, string> = {};
  for (const file of DAILY_FILES)
    files[file] = (
      await ledger.answer('daily-file', { family: 'fam', file, on: DAY }, SUBSCRIBER)
    ).content;
  return files;
}

async function sent() {
  const ledger = await governed();
  ledger.at(DAY, '18:00');
  await ledger.publish(DAY);
  return { ledger, files: await filesOf(ledger) };
}

const news = async (ledger: Governed) => {
  await ledger.decide(EXCLUDE, { announce: true });
  await ledger.import({ actions: 'date,code,action,new,old\n2019-04-12,AAA,split,2,1' });
};

test("a day's files take in news until the market opens again", async () => {
  const { ledger } = await sent();
  ledger.at('2019-04-09', '09:00');
  await news(ledger);
  expect((await filesOf(ledger)).actions).toMatch(/AAA Ltd,split[^]*CCC Ltd,remove/);
});

test.each([
  ['the market has opened', '10:01', DAY],
  ['a later day is published', '09:00', '2019-04-09'],
])('they take in none once %s', async (_, time, through) => {
  const { ledger, files } = await sent();
  ledger.at('2019-04-09', time);
  await ledger.publish(through);
  await news(ledger);
  expect(await filesOf(ledger)).toEqual(files);
});

test('an embargo that ends later, and a correction that is let stand, change nothing', async () => {
  const { ledger, files } = await sent();
  await ledger.decide(EXCLUDE, { announce: { at: '2019-04-09T17:00' } });
  ledger.at('2019-04-10');
  await ledger.import({ prices: `date,code,close\n${DAY},AAA,13` }, SLIP);
  await ledger.decide({ action: 'decline-restatement' });
  await ledger.publish('2019-04-10');
  expect(await filesOf(ledger)).toEqual(files);
});

test('a restatement changes them, says so in each, and brings no later news', async () => {
  const { ledger } = await sent();
  ledger.at('2019-04-09', '18:00');
  await ledger.publish('2019-04-09');
  await news(ledger);
  await ledger.import({ prices: `date,code,close\n${DAY},AAA,13` }, SLIP);
  await ledger.recalculate();
  const files = await filesOf(ledger);
  // 13 + 10 + 10 billion, against 30.
  expect(files.levels).toMatch(
    /,1100\.00,restated,3,30000000,33000000000\.00,.*,fam-restatement-1\s*$/,
  );
  expect(files.closing).toMatch(/AAA Ltd,,13,.*,fam-restatement-1/);
  expect(files.actions!.trim()).toMatch(/^date,.*,value,restatement$/);
});

test('a level that stands is still the market value over the divisor in its file', async () => {
  const ledger = await governed();
  ledger.at('2019-04-18', '18:00');
  await ledger.publish('2019-04-18');
  await ledger.import({ prices: 'date,code,close\n2019-04-18,AAA,16' }, SLIP);
  await ledger.decide({ action: 'decline-restatement' });
  const { content } = await ledger.answer('daily-file', { family: 'fam', file: 'levels' });
  // 31 billion was published as 1033.33, so 34 billion needs a divisor of 30 million × 34 ÷ 31.
  expect(content).toContain(',1033.33,published,3,32903225.806451612903,34000000000.00,');
});
