import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describeInChromium, signIn } from '../../support/console';
import { testServer } from '../../support/server';
import { testLedger } from '../../support/test-ledger';
import { governedIndex } from './governed-index';

const MARKET = join(__dirname, '../../../examples/governance/market');

describeInChromium('the console', () => {
  test('shows every page of an empty ledger, and fills it from a folder', async () => {
    const server = await testServer(await testLedger({ now: '2025-04-01T07:00:00.000Z' }));
    const tab = await signIn(server.url, await server.signIn('Founder', 'admin', 'operator'));
    const { page, menu, press, see } = tab;
    for (const name of await menu.getByRole('link').allInnerTexts()) {
      await tab.open(name);
      await tab.settle();
      expect([name, ...(await page.getByRole('alert').allInnerTexts())]).toEqual([name]);
    }

    await tab.open('Import');
    const files = readdirSync(MARKET).map((name) => join(MARKET, name));
    await page.getByLabel('Files to import').setInputFiles(files);
    await press('Record the import');
    await press('Dismiss');
    await tab.open('Indices');
    await tab.follow('Example Index');
    await see('Unpublished');
  });

  test("shows an index's running level, and zooms its chart", async () => {
    const { url, as, ledger } = await governedIndex();
    ledger.setClock('2025-03-06T00:00:00Z');
    // 1,300, 1,000 and 2,000 over the divisor of 4.
    await as.operator.post('/v1/ticks', { ticks: [{ code: 'AAA', price: '13' }] });
    const { page, see, press } = await signIn(url, as.subscriber, '/indices/trio');
    await see('1,075.00 Firm');

    const { x, y, width } = (await page.getByRole('application').boundingBox())!;
    await page.mouse.move(x + width * 0.3, y + 100);
    await page.mouse.down();
    await page.mouse.move(x + width * 0.7, y + 100, { steps: 3 });
    await page.mouse.up();
    await press('Zoom out');
    await page.getByText('Zoom out').waitFor({ state: 'detached' });
  });
});
