import { verifyLedger } from '../../../../apps/ledger/audit/verify/verify-ledger';
import { endOfDayDue } from '../../../../apps/ledger/operations/jobs/end-of-day';
import { governed } from '../../../support/committee';
import { EXCLUDE } from '../../../support/memory/committee';
import { SUBSCRIBER } from '../../../support/memory/readers';
import { smallIndex } from '../../../support/small-index';
import { refusalOf, testLedger, type TestLedger } from '../../../support/test-ledger';

const A_YEAR_AHEAD = '2020-04-18T07:00:00Z';
const closeOn = (date: string) => ({ prices: `date,code,close\n${date},AAA,13` });
const correct = (ledger: TestLedger) =>
  ledger.import(closeOn('2019-04-18'), { reason: 'price', note: 'A slip' });

describe('a day that has not come', () => {
  test('takes no close until midnight in Sydney', async () => {
    const { data } = await smallIndex();
    const ledger = await testLedger({ data, now: '2019-04-22T13:59:59.000Z', punctual: true });
    for (const facts of [
      closeOn('2019-04-23'),
      { 'last-trades': 'date,code,price\n2019-04-23,AAA,13' },
    ]) {
      expect((await refusalOf(ledger.import(facts))).details.problems).toMatchObject([
        { row: 2, message: expect.stringContaining('2019-04-23 has not come') },
      ]);
    }
    ledger.setClock('2019-04-22T14:00:00Z');
    expect((await ledger.import(closeOn('2019-04-23'))).events).toBeGreaterThan(0);
  });

  test('is not published from closes that are already on record', async () => {
    const { data, column } = await smallIndex({}, '2019-04-17T07:00:00.000Z');
    const ledger = await testLedger({ data, now: '2019-04-17T07:00:00.000Z', punctual: true });
    expect((await refusalOf(ledger.publish())).code).toBe('day-not-come');
    await ledger.publish('2019-04-17');
    expect(await column('published')).toEqual(['1000.00', '1050.00', '1100.00', undefined]);
  });
});

describe('after one write from a clock that was a year ahead', () => {
  test('an embargo holds until its time, and the user is told', async () => {
    const ledger = await governed();
    await ledger.decide(EXCLUDE, { announce: { at: '2019-04-10T17:00' } });
    ledger.setClock(A_YEAR_AHEAD);
    await ledger.import({ securities: 'code,name\nEEE,Epsilon' });
    ledger.at('2019-04-04');
    expect((await ledger.publish('2019-04-03')).warnings).toEqual([
      expect.stringContaining('The log is ahead of the clock'),
      expect.stringContaining('The closes were recorded at 12:00'),
    ]);
    expect(await ledger.rows('announcements', {}, SUBSCRIBER)).toEqual([]);
    ledger.at('2019-04-10', '17:00');
    expect(await ledger.rows('announcements', {}, SUBSCRIBER)).toHaveLength(1);
    await verifyLedger(ledger.ledger);
  });

  test.each([
    ['2019-04-23T07:00:00Z', 'restate'],
    ['2019-06-18T07:00:00Z', 'committee'],
    ['2020-04-19T07:00:00Z', 'committee'],
  ])('a correction at %s goes to: %s, whichever write it was', async (now, route) => {
    for (const fast of ['import', 'publish']) {
      const ledger = await smallIndex();
      ledger.setClock(A_YEAR_AHEAD);
      await (fast === 'import' ? ledger.import(closeOn('2019-04-23')) : ledger.publish());
      ledger.setClock('2019-04-18T08:00:00Z');
      await (fast === 'import'
        ? ledger.publish('2019-04-18')
        : ledger.import(closeOn('2019-04-23')));
      ledger.setClock(now);
      await correct(ledger);
      expect(await ledger.rows('differences')).toMatchObject([{ route }]);
    }
  });

  test('the scheduled run falls due, and known-at goes by the clock', async () => {
    const ledger = await smallIndex();
    ledger.setClock(A_YEAR_AHEAD);
    await ledger.import({ securities: 'code,name\nEEE,Epsilon' });
    ledger.setClock('2019-04-18T09:00:00Z');
    expect(endOfDayDue(await ledger.ledger.view(), '18:30')).toHaveLength(1);
    await ledger.publish();
    const last = async (knownAt: string) => (await ledger.column('published', { knownAt })).at(-1);
    expect(await last('2019-04-18T08:59:00Z')).toBeUndefined();
    expect(await last('2019-04-18T09:00:00Z')).toBe('1125.00');
  });
});
