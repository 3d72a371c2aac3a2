import { verifyLedger } from '../../../../apps/ledger/audit/verify/verify-ledger';
import { governed } from '../../../support/committee';
import { EXCLUDE } from '../../../support/memory/committee';
import { SUBSCRIBER } from '../../../support/memory/readers';

const VOID = { action: 'void-publication', date: '2019-04-15' };

async function publishedThrough(day: string) {
  const ledger = await governed();
  ledger.at(day, '18:00');
  await ledger.publish(day);
  const official = async () =>
    (await ledger.rows('levels', { id: 'fam', from: '2019-04-12' }, SUBSCRIBER)).map(
      ({ date, level }) => `${date} ${level}`,
    );
  return { ...ledger, official };
}

test('the last days are unpublished again, with a notice, and are published afresh once corrected', async () => {
  const ledger = await publishedThrough('2019-04-16');
  const before = await ledger.head();
  await ledger.decide({ ...VOID, through: '2019-04-16' }, { title: 'Published too soon' });
  expect(await ledger.official()).toEqual(['2019-04-12 1000.00']);
  expect(await ledger.level('2019-04-15')).toMatchObject({ published: undefined, status: 'void' });
  expect((await ledger.level('2019-04-15', { knownAt: before })).published).toBe('1033.33');
  const [notice] = await ledger.rows('announcements', {}, SUBSCRIBER);
  expect(notice.content).toMatch(
    /15 April 2019 and 16 April 2019 were published in error.*\n.*too soon/,
  );
  expect(JSON.stringify(notice)).not.toContain('private');
  const file = { family: 'fam', file: 'levels', on: '2019-04-15' };
  expect((await ledger.refused(() => ledger.answer('daily-file', file))).code).toBe(
    'not-published',
  );

  expect((await ledger.refused(() => ledger.publish('2019-04-16'))).code).toBe('day-voided');
  // Without CCC, 20 billion becomes 23.
  await ledger.decide(EXCLUDE);
  await ledger.publish('2019-04-16');
  expect((await ledger.official()).slice(1)).toEqual(['2019-04-15 1150.00', '2019-04-16 1150.00']);
  await verifyLedger(ledger.ledger);
});

test('an earlier day stays without a level, whatever is corrected', async () => {
  const ledger = await publishedThrough('2019-04-16');
  await ledger.decide(VOID);
  const correction = { reason: 'price', note: 'A slip' } as const;
  await ledger.import({ prices: 'date,code,close\n2019-04-15,AAA,12' }, correction);
  await ledger.publish('2019-04-17');
  expect(await ledger.official()).toEqual([
    '2019-04-12 1000.00',
    '2019-04-16 1033.33',
    '2019-04-17 1033.33',
  ]);
  expect((await ledger.refused(() => ledger.decide(VOID))).code).toBe('not-published');
});

test('a voided day that is then withheld is passed over', async () => {
  const ledger = await publishedThrough('2019-04-15');
  await ledger.decide([VOID, { action: 'withhold-publication', date: '2019-04-15' }]);
  await ledger.publish('2019-04-16');
  expect(await ledger.official()).toEqual(['2019-04-12 1000.00', '2019-04-16 1033.33']);
});

describe('a correction from before the voiding', () => {
  async function corrected() {
    const ledger = await publishedThrough('2019-04-15');
    const correction = { reason: 'price', note: 'A slip' } as const;
    await ledger.import({ prices: 'date,code,close\n2019-04-15,AAA,14' }, correction);
    return ledger;
  }

  test('lets the day out again, if the voided levels did not have it', async () => {
    const ledger = await corrected();
    await ledger.decide(VOID);
    await ledger.publish('2019-04-15');
    // A dollar more on AAA takes 31 billion to 32, from a base of 30.
    expect((await ledger.official()).at(-1)).toBe('2019-04-15 1066.67');
  });

  test('does not, if they were restated for it', async () => {
    const ledger = await corrected();
    await ledger.record({ command: 'recalculate' });
    await ledger.decide(VOID);
    expect((await ledger.refused(() => ledger.publish('2019-04-15'))).code).toBe('day-voided');
  });
});
