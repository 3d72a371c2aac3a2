import { verifyLedger } from '../../../../apps/ledger/audit/verify/verify-ledger';
import { noticesDue } from '../../../../apps/ledger/webhooks/notices-due';
import { governed } from '../../../support/committee';
import { EXCLUDE } from '../../../support/memory/committee';
import { SUBSCRIBER } from '../../../support/memory/readers';

const LIVE = { action: 'make-live', effective: '2019-04-16' };

test('a family on trial is published unseen, until its first live day', async () => {
  const ledger = await governed('custom', { definition: { trial: true, decimals: 3 } });
  await ledger.send('add-webhook', { id: 'fund', url: 'http://127.0.0.1:9/notices' });
  await ledger.decide(EXCLUDE, { announce: true });
  await ledger.publish('2019-04-15');
  const file = { family: 'fam', file: 'levels' };
  const subjects = async () =>
    (await ledger.rows('announcements', {}, SUBSCRIBER)).map(({ content }) => content);

  expect(await ledger.rows('indices')).toMatchObject([{ status: 'trial', level: '1150.000' }]);
  expect((await ledger.answer('daily-file', file)).content).toContain('1150.000');
  expect(await subjects()).toEqual([]);
  expect(noticesDue(await ledger.ledger.view(), 30)).toEqual([]);

  await ledger.decide(LIVE, { announce: true });
  expect(await subjects()).toEqual(['fam is published from 16 April 2019.']);
  expect(await ledger.rows('indices', {}, SUBSCRIBER)).toEqual([]);
  expect((await ledger.refused(() => ledger.rows('levels', { id: 'fam' }, SUBSCRIBER))).code).toBe(
    'unknown-index',
  );
  expect((await ledger.refused(() => ledger.answer('daily-file', file, SUBSCRIBER))).code).toBe(
    'unknown-family',
  );

  await ledger.publish('2019-04-16');
  expect(await ledger.rows('levels', { id: 'fam', from: '2019-04-15' }, SUBSCRIBER)).toMatchObject([
    { status: 'trial' },
    { status: 'published', level: '1150.000' },
  ]);
  expect(
    (await ledger.refused(() => ledger.decide({ ...LIVE, effective: '2019-04-17' }))).code,
  ).toBe('not-on-trial');
  await verifyLedger(ledger.ledger);
});

test('the list shows that an index has ceased, with its last level, but not ahead of the day', async () => {
  const ledger = await governed();
  await ledger.decide({ action: 'cease-index', index: 'fam', effective: '2019-04-16' });
  await ledger.publish('2019-04-17');
  expect(await ledger.rows('indices', {}, SUBSCRIBER)).toMatchObject([
    { status: 'live', ceased: undefined },
  ]);
  ledger.at('2019-04-16');
  expect(await ledger.rows('indices', {}, SUBSCRIBER)).toMatchObject([
    { status: 'ceased', ceased: '2019-04-16', date: '2019-04-15', level: '1033.33' },
  ]);
});

test("the list gives the day's move across a rebasing, and across the base date", async () => {
  const ledger = await governed();
  await ledger.import({ 'official-levels': 'date,index,level\n2019-03-29,fam,990' });
  await ledger.decide({
    action: 'rebase-index',
    index: 'fam',
    effective: '2019-04-15',
    multiple: '0.1',
  });
  await ledger.publish('2019-04-15');
  expect(await ledger.rows('indices')).toMatchObject([{ previous: '100.00', level: '103.33' }]);
  expect(await ledger.rows('indices', { on: '2019-04-01' })).toMatchObject([
    { previous: '990', level: '1000.00' },
  ]);
  await verifyLedger(ledger.ledger);
});
