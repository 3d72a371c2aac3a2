import { readFileSync } from 'node:fs';
import { unzipSync } from 'fflate';
import { write } from '../../../apps/ledger/writes/write';
import { type Console, describeInChromium, signIn } from '../../support/console';
import { governedIndex, MARKUP } from './governed-index';

// AAA closed at 13 on 4 March, and not at 11: the level was 4,300/4 = 1075, and not 1025.
const TRUE_CLOSE = 'date,code,close\n2025-03-04,AAA,13\n';

const choose = ({ page }: Console, name: string, text: string) =>
  page
    .getByLabel('Files to import')
    .setInputFiles({ name, mimeType: 'text/csv', buffer: Buffer.from(text) });

async function restatedIndex() {
  const server = await governedIndex();
  const before = await server.ledger.head();
  await server.ledger.import({ prices: TRUE_CLOSE }, { reason: 'price', note: MARKUP });
  await server.ledger.recalculate();
  return { ...server, before };
}

describeInChromium('an operator', () => {
  test('corrects a close and restates the level', async () => {
    const { url, as, ledger } = await governedIndex();
    const tab = await signIn(url, as.operator, '/import');
    const { page, press, see, rows } = tab;
    const before = await ledger.head();

    await choose(tab, 'prices.csv', TRUE_CLOSE);
    expect(await rows('Rows that cannot be recorded')).toEqual([
      ['prices.csv', '2', expect.stringContaining('This corrects the record')],
    ]);
    await tab.fill({ 'This corrects the record': true }, page);
    await press('Check the files');
    await see('“Kind of error” is missing');
    await tab.fill({ 'Kind of error': 'A wrong price', 'What was wrong': 'A late crossing' }, page);
    await page.reload();
    await see('Choose its files again: prices.csv.');
    await choose(tab, 'prices.csv', TRUE_CLOSE);
    await press('Check the files');

    const figures = [
      'Trio Index',
      'Price',
      '4 Mar 2025',
      '1,025.00',
      '1,075.00',
      '+50.00',
      '+487.80',
    ];
    expect(await rows('Published levels put in question')).toEqual([figures]);
    await see('Policy allows a restatement');
    expect(await tab.accessibilityFaults()).toEqual([]);
    expect(await ledger.head()).toBe(before);

    await page.getByText('Record the correction').dblclick();
    expect(await rows('Levels of Trio Index in question')).toEqual([figures]);
    expect(await tab.accessibilityFaults()).toEqual([]);
    expect(await ledger.head()).toBe(before + 1);
    await press('Restate levels');
    await tab.submit('Restate');

    await see('Every published level agrees with the facts');
    expect(await rows('Restatements')).toEqual([
      ['5 Mar 2025, 18:00 AEDT', 'Trio Index', '4 Mar 2025', '1', 'A late crossing'],
    ]);
    const levels = await as.subscriber.rows('/v1/indices/trio/levels');
    expect(levels.map(({ published }) => published)).toEqual(['1000.00', '1075.00', '1050.00']);
  });

  test('sees the levels that a request would restate, before approving it', async () => {
    const { url, as, ledger } = await governedIndex();
    await ledger.import({ prices: TRUE_CLOSE }, { reason: 'price', note: 'A late crossing' });
    await ledger.record({ command: 'set-controls', on: ['second-person'] });
    const request = { kind: 'command', command: 'recalculate', body: {} } as const;
    await write(ledger.ledger, request, { name: 'Night operator', roles: ['operator'] });
    const { rows, see } = await signIn(url, as.operator, '/approvals');
    expect(await rows('Published levels restated')).toEqual([
      ['Trio Index', 'Price', '4 Mar 2025', '1,025.00', '1,075.00', '+50.00', '+487.80'],
    ]);
    await see('As sent');
  });

  test('sees the levels that a decision would let stand', async () => {
    const { url, as, ledger } = await governedIndex();
    await ledger.import({ prices: TRUE_CLOSE }, { reason: 'other', note: 'A late crossing' });
    await ledger.record({ command: 'set-controls', on: ['second-person'] });
    const body = {
      ...{ body: 'committee', title: 'Levels', clause: 'Judgment', rationale: 'Too late' },
      ...{ id: 'levels', actions: [{ action: 'decline-restatement' }], for: 'all' },
    };
    const request = { kind: 'command', command: 'pass-resolution', body } as const;
    await write(ledger.ledger, request, { name: 'Secretary', roles: ['secretary'] });
    const { rows } = await signIn(url, as.operator, '/approvals');
    expect(await rows('Published levels that stand')).toEqual([
      ['Trio Index', 'Price', '4 Mar 2025', '1,025.00', '1,075.00', '+50.00', '+487.80'],
    ]);
  });

  test('drops a file, hears of each bad row, mends it and publishes', async () => {
    const { url, as, ledger } = await governedIndex();
    ledger.setClock('2025-03-06T07:00:00Z');
    const tab = await signIn(url, as.operator, '/import');
    const { page, press, rows } = tab;
    const file = (close: string) =>
      `Date;Ticker;Close;Comment\n2025-03-06;AAA;${close};\n2025-03-06;BBB;10;\n2025-03-06;CCC;20;x\n`;

    const dataTransfer = await page.evaluateHandle(`{
      const dragged = new DataTransfer();
      dragged.items.add(new File([${JSON.stringify(file('twelve'))}], 'vendor.csv'));
      dragged;
    }`);
    await page.getByText('Drop files here').dispatchEvent('drop', { dataTransfer });
    await tab.fill({ 'What the files hold': 'Prices' }, page);
    expect(await rows('Rows that cannot be recorded')).toEqual([
      ['vendor.csv', '2', expect.stringContaining('twelve')],
    ]);

    await choose(tab, 'vendor.csv', file('14'));
    expect(await rows('Rows by kind')).toEqual([['Prices', '3', '0', '0']]);
    await tab.see('code from “Ticker”');
    await tab.see('Not used: Comment');
    await press('Record the import');
    await press('Dismiss');

    await tab.open('Indices');
    await press('Publish levels');
    await tab.submit('Publish');
    await tab.see('1,100.00');
  });

  test('says how to read a file whose headings and dates are in doubt', async () => {
    const { url, as, ledger } = await governedIndex();
    ledger.setClock('2025-03-06T07:00:00Z');
    const tab = await signIn(url, as.operator, '/import');
    const { page, press, fill, see } = tab;
    await choose(tab, 'prices.csv', 'date,code,Figure\n06/03/2025,AAA,14\n');
    await see('What is wrong');

    await fill({ 'Say how to read': true, 'Dates such as 01/02/2019': 'Day first' }, page);
    await press('+ Add a heading');
    await fill({ "The ledger's column": 'close', "The file's heading": 'Figure' }, page);
    await press('Check the files');
    await see('close from “Figure”');
    await see('1 row, 6 Mar 2025');
  });

  test('is told when only the committee can restate', async () => {
    const { url, as, ledger } = await governedIndex();
    await ledger.import({ prices: TRUE_CLOSE }, { reason: 'other', note: 'A late crossing' });
    const { dialog, press, see, follow } = await signIn(url, as.operator);
    await follow('Recalculation');
    await see('Trio Index: the committee must decide');
    await press('Restate levels');
    await press('Restate', dialog);
    await see('The committee must decide to restate, or decline to. The Corrections page', dialog);
    expect(await ledger.rows('restatements')).toEqual([]);
  });
});

describeInChromium('an auditor', () => {
  test('traces a restated level to its cause, and proves that', async () => {
    const { url, as, before } = await restatedIndex();
    const tab = await signIn(url, as.auditor);
    const { page, follow, see, rows } = tab;

    await tab.open('Indices');
    await follow('Trio Index');
    await see(MARKUP, tab.table('Constituents'));
    await follow('Levels');
    expect((await rows('Levels'))[1]).toEqual([
      '4 Mar 2025',
      '1,075.00',
      '1,025.00',
      '4',
      'Restated',
    ]);
    await follow('1,075.00');
    await see('The level of 4 Mar 2025');
    expect((await rows('Contributions'))[0]!.slice(0, 3)).toEqual(['AAA', 'Price', '+75.0000']);
    await follow('Why it was restated');
    await see('From published to restated');
    const steps = await rows('From one level to the other');
    expect(steps.filter(([step]) => step !== 'Rounding').map((row) => row.slice(0, 3))).toEqual([
      ['Published', '', '1,025.00'],
      ['Correction', '+50.0000', ''],
      ['Restated', '', '1,075.00'],
    ]);

    await follow(`Event ${before + 1}`);
    await see(`price: ${MARKUP}`);
    await see('Administrator (admin, operator, secretary)');
    await see('were restated', tab.table('Its effects'));
    expect(await rows('It replaces')).toHaveLength(1);
    await see('Verified', tab.card('Proof'));
    expect(await page.locator('main img').count()).toBe(0);
  });

  test('sees a proof fail when the event sent is not the one under the root', async () => {
    const { url, as } = await restatedIndex();
    const { page, see, card, follow, open } = await signIn(url, as.auditor);
    await page.route('**/proofs/inclusion/*', async (route) => {
      const json = await (await route.fetch()).json();
      json.details.event = json.details.event.replace('Administrator', 'Someone else');
      await route.fulfill({ json });
    });
    await open('Audit trail');
    await follow('Event 2');
    await see('Failed', card('Proof'));
  });

  test('looks at the past, where nothing can be recorded, and compares it with the present', async () => {
    const { url, as, before } = await restatedIndex();
    const tab = await signIn(url, as.operator, '/indices');
    const { page, see, follow, rows } = tab;

    await tab.fill({ 'Market date': '2025-03-04', 'As known at': String(before) }, page);
    await tab.press('Apply');
    await see(`Figures are for 4 Mar 2025. The ledger is shown as it was known at event ${before}`);
    await see('1,025.00');
    expect(await page.getByText('Publish levels').count()).toBe(0);
    await follow('Trio Index');
    expect(page.url()).toContain(`#/indices/trio?on=2025-03-04&known-at=${before}`);
    await page.reload();
    await see('Close of 4 Mar 2025');
    await see('1,025.00');

    await follow('Compare two moments', page.getByRole('banner'));
    expect(await rows('Levels that differ')).toEqual([
      ['4 Mar 2025', '1,025.00', '1,075.00', '+50.00', '+487.80'],
    ]);
    await see(MARKUP, tab.table('From one level to the other'));
    await tab.press('Back to the present');
    await tab.card('Time shown').waitFor({ state: 'detached' });
  });

  test('searches the trail, verifies the ledger and takes an audit pack', async () => {
    const { url, as, ledger } = await restatedIndex();
    const tab = await signIn(url, as.auditor, '/events');
    const { page, press } = tab;
    const download = async (name: string) => {
      const [saved] = await Promise.all([page.waitForEvent('download'), press(name)]);
      return saved.path();
    };

    await tab.fill({ Words: 'restated' }, page);
    await press('Search');
    await page.getByRole('link', { name: 'Event 1', exact: true }).waitFor({ state: 'detached' });
    expect(await tab.rows('Events')).toHaveLength(1);

    await tab.open('Verify and export');
    await page
      .getByLabel('An earlier checkpoint')
      .setInputFiles(await download('Signed checkpoint'));
    await page.getByLabel('A public key').setInputFiles(await download('Public key'));
    await press('Verify the ledger');
    await tab.see('The record is sound.');

    const pack = unzipSync(new Uint8Array(readFileSync(await download('Download an audit pack'))));
    const [, events] = Object.entries(pack).find(([name]) => name.endsWith('events.jsonl'))!;
    expect(Buffer.from(events).toString().trimEnd().split('\n')).toHaveLength(await ledger.head());
  });
});
