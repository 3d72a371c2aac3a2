import { describeInChromium, signIn } from '../../support/console';
import { testServer } from '../../support/server';
import { smallIndex } from '../../support/small-index';

const file = (name: string, text: string) => ({
  name,
  mimeType: 'text/csv',
  buffer: Buffer.from(text),
});

describeInChromium('the console', () => {
  test("shows an auditor an index's imported past, and reconciles it", async () => {
    const ledger = await smallIndex();
    await ledger.import({
      'official-levels': 'date,index,level\n2018-04-18,two,900\n2019-04-12,two,990',
    });
    const { url, as } = await testServer(ledger);
    const { page, see, press, open } = await signIn(url, as.auditor, '/indices/two');
    // 1125 against 900 a year before.
    await see('+25.00%');

    await open('Reconcile');
    await page
      .getByLabel('Their levels')
      .setInputFiles(file('levels.csv', 'date,level\n2019-04-16,1055.00'));
    await page
      .getByLabel('Their holdings')
      .setInputFiles(file('held.csv', 'code,close\nAAA,11\nBBB,20.2'));
    await press('Compare');
    await see('ours 20, theirs 20.2');
  });
});
