import { describeInChromium, signIn } from '../../support/console';
import { governedIndex } from './governed-index';

// AAA closed at 12 and is in cents, BBB has split two for one, and CCC has truly fallen by a quarter.
const VENDOR = 'date,code,close\n2025-03-06,AAA,1200\n2025-03-06,BBB,5\n2025-03-06,CCC,15\n';

describeInChromium("an operator's day", () => {
  test('files in, two findings cured and one accepted, and then the level', async () => {
    const { url, as, ledger } = await governedIndex();
    await ledger.record({ command: 'set-controls', on: ['hold'] });
    ledger.setClock('2025-03-06T07:00:00Z');
    const tab = await signIn(url, as.operator, '/day');
    const { page, press, see, rows, fill, submit, card } = tab;
    await see('Every day with prices is published.');

    await press('Import files');
    await page
      .getByLabel('Files to import')
      .setInputFiles({ name: 'prices.csv', mimeType: 'text/csv', buffer: Buffer.from(VENDOR) });
    await press('Record the import');
    await press('Dismiss');
    await see('Held from 6 Mar 2025');
    expect((await rows('Latest files'))[0]).toContain('prices.csv');
    // A hundred shares of each, over a divisor of 4.
    expect((await rows('Findings')).map((row) => row.at(-1))).toEqual([
      '+29,700.00',
      '−125.00',
      '−125.00',
    ]);
    await see('Close of AAA 1,200', card(/^AAA: move/));
    expect(await tab.accessibilityFaults()).toEqual([]);

    await press('Correct the close');
    await fill({ Close: '12', 'What was wrong': 'It was in cents' });
    await submit('Record it');

    await tab.follow('BBB: move');
    await press('Record a split', card(/^BBB: move/));
    await fill({ 'New shares': '2', 'For old shares': '1', 'What was wrong': 'Not in the feed' });
    await submit('Record it');

    await press('Accept', card(/^CCC: move/));
    await fill({ 'Why it is right': 'A profit warning' });
    await submit('Accept');
    await see('Ready');
    expect(await rows('Findings')).toEqual([expect.arrayContaining(['Accepted'])]);

    await press('Publish levels');
    await submit('Publish');
    await see('Every day with prices is published.');
    // (1,200 + 1,000 + 1,500) / 4
    expect((await as.subscriber.rows('/v1/indices/trio/levels')).at(-1).published).toBe('925.00');
  });
});
