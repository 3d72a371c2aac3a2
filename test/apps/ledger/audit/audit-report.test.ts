import { join } from 'node:path';
import { prepareImport } from '../../../../apps/ledger/facts/imports/import-files';
import { filesOfFolder } from '../../../../apps/ledger/facts/imports/import-folder';
import { readDocument } from '../../../../apps/ledger/intake/read-document';
import { testLedger, type TestLedger } from '../../../support/test-ledger';

const EXAMPLES = join(__dirname, '../../../../examples/governance');
const NOTE = '<script>alert(1)</script> & a late crossing';

let ledger: TestLedger;

/** The year of the secretary's guide, each step on its own day, except that June's meeting is late. */
beforeAll(async () => {
  ledger = await testLedger({ now: '2025-03-04T07:00:00.000Z' });
  const record = async (day: string, name: string) => {
    ledger.setClock(`${day}T09:00:00Z`);
    await ledger.record(await readDocument({ name, path: join(EXAMPLES, name) }));
  };
  await ledger.run('import', await prepareImport(filesOfFolder(join(EXAMPLES, 'market'))));
  await ledger.publish('2025-03-04');
  await ledger.record({ command: 'attach-paper', name: 'offer.txt', content: btoa('An offer') });
  await record('2025-03-04', 'bodies.yaml');
  await record('2025-03-05', 'march-meeting.yaml');
  await record('2025-03-13', 'urgent-exception.yaml');
  await ledger.publish();
  await record('2025-03-17', 'appeal.yaml');
  await ledger.recalculate('ccc-ruling');
  await ledger.import(
    { prices: 'date,code,close\n2025-03-14,AAA,55' },
    { reason: 'other', note: NOTE },
  );
  await record('2025-03-18', 'resolution.yaml');
  await record('2025-03-20', 'june-agenda.yaml');
  await record('2025-06-10', 'june-votes.yaml');
});

const report = (given: object = {}) => ledger.rows('audit-report', given);

test('each kind of entry says who, when and why', async () => {
  const rows = await report();
  const containing = expect.stringContaining;
  for (const entry of [
    {
      category: 'discretion',
      date: '2025-03-05',
      subject: 'remove-ccc',
      clause: 'Takeovers',
      who: 'committee (for: Chair, Member A; recused: Member B)',
      why: containing('unconditional'),
    },
    { category: 'conflict', date: '2025-03-05', who: 'Member B', why: 'Advises the bidder' },
    { category: 'amendment', subject: 'longer-window', who: containing('against: Member B') },
    {
      category: 'exception',
      date: '2025-03-13',
      who: 'committee (for: Chair)',
      what: containing('BBB'),
      why: containing('cancelled'),
    },
    {
      category: 'exception',
      date: '2025-06-04',
      what: containing('ratified'),
      recorded: '2025-06-10T09:00:00.000Z',
    },
    { category: 'short-notice', date: '2025-03-13', why: 'The trade was cancelled at 17:30' },
    {
      category: 'appeal',
      date: '2025-03-14',
      who: 'Company secretary of CCC',
      why: containing('regulator'),
    },
    {
      category: 'appeal',
      date: '2025-03-17',
      what: containing('upheld'),
      who: containing('Panellist'),
    },
    { category: 'restatement', date: '2025-03-17', subject: 'example', decision: 'ccc-ruling' },
    { category: 'correction', date: '2025-03-17', who: 'Administrator', why: `other: ${NOTE}` },
    {
      category: 'restatement',
      date: '2025-03-18',
      why: containing('Futures'),
      what: containing('stand'),
    },
  ])
    expect(rows).toContainEqual(expect.objectContaining(entry));
});

test('a duty that was done late stays in the report of the days on which it was overdue', async () => {
  const overdue = async (given: object) =>
    (await report(given))
      .filter(({ category }) => category === 'overdue')
      .map(({ subject, why }) => `${subject}: ${why}`);
  expect(await ledger.rows('docket', { overdue: 'true' })).toEqual([]);
  expect(await overdue({ from: '2025-06-01' })).toEqual([
    'june: The meeting was due on 4 June 2025. Last open on 10 June 2025',
    'bbb-halt: The ratification was due on 4 June 2025. Last open on 10 June 2025',
  ]);
  expect(await overdue({ to: '2025-06-06' })).toContain(
    'june: The meeting was due on 4 June 2025. Still open on 6 June 2025',
  );
  expect(await overdue({ from: '2025-04-01', to: '2025-06-04' })).toEqual([]);
});

test('a period takes in both of its ends and nothing else', async () => {
  const rows = await report({ from: '2025-03-13', to: '2025-03-14' });
  expect([...new Set(rows.map(({ date }) => date))]).toEqual(['2025-03-13', '2025-03-14']);
  expect(await report({ from: '2026-01-01' })).toEqual([]);
});

test("the page has every entry, and keeps users' text as text", async () => {
  const { content } = await ledger.answer('audit-report', { as: 'html' });
  expect(content.match(/<tr><td>/g)).toHaveLength((await report()).length);
  expect(content).toContain('&#60;script&#62;alert(1)');
  expect(content).not.toContain('<script');
  expect(content).toContain('certifies no compliance');
});
