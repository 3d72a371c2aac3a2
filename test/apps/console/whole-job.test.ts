import { readFileSync } from 'node:fs';
import type { Locator } from 'playwright-core';
import { type Console, describeInChromium, signIn } from '../../support/console';
import { testServer } from '../../support/server';
import { testLedger } from '../../support/test-ledger';
import { MARKUP } from './governed-index';

const PHONE = { width: 375, height: 740 };

const file = (name: string, content: string | Buffer) => ({
  name,
  mimeType: 'text/plain',
  buffer: Buffer.from(content),
});

const ROWS: Record<string, string> = {
  securities: 'AAA,Alpha Mining\nBBB,Beta Bank',
  shares: '2025-03-03,AAA,1000000000\n2025-03-03,BBB,1000000000',
  constituents: '2025-03-03,pair-index,AAA,add\n2025-03-03,pair-index,BBB,add',
  prices: '2025-03-03,AAA,10\n2025-03-03,BBB,30\n2025-03-04,AAA,11\n2025-03-04,BBB,30',
};

async function download({ page, press }: Console, button: string): Promise<Buffer> {
  const [saved] = await Promise.all([page.waitForEvent('download'), press(button)]);
  return readFileSync(await saved.path());
}

async function expectAccessible(tab: Console): Promise<void> {
  expect(await tab.accessibilityFaults()).toEqual([]);
  expect(await tab.page.evaluate('document.body.scrollWidth > innerWidth')).toBe(false);
}

describeInChromium("a secretary's whole job", () => {
  test('goes from an empty ledger to signed minutes without leaving the console', async () => {
    const ledger = await testLedger({ now: '2025-03-04T22:00:00.000Z' });
    const server = await testServer(ledger);
    const founder = await server.signIn('Secretary', 'admin', 'operator', 'secretary');
    const tab = await signIn(server.url, founder);
    const { page, dialog, press, fill, submit, see, card, open, follow } = tab;
    const voteOf = (member: string, within: Locator) =>
      within.getByRole('group', { name: `Vote of ${member}` });

    await see('Set up the ledger');
    await expectAccessible(tab);
    await follow('Access and controls');
    await press('Turn on', page.getByRole('row', { name: /^Hold/ }));
    await submit('Turn it on');
    await press('Give access');
    await fill({ Name: 'Chair', Member: true });
    await press('Create a token', dialog);
    const token = await page.locator('.secret').innerText();
    await press('Dismiss');

    await open('Docket');
    await press('Define an index');
    await fill({ Name: 'Pair Index', 'Base date': '2025-03-03', 'Base value': '1,000' });
    await submit('Define');
    await follow('Import files');
    const files = [];
    for (const [kind, rows] of Object.entries(ROWS))
      files.push(file(`${kind}.csv`, `${await download(tab, `${kind}.csv`)}${rows}`));
    await page.getByLabel('Files to import').setInputFiles(files);
    await press('Record the import');
    await press('Dismiss');
    await open('Docket');
    await press('Publish');
    await submit('Publish');
    // 41 over 40.
    expect(await ledger.rows('indices')).toMatchObject([{ id: 'pair-index', level: '1025.00' }]);

    await press('Establish a committee');
    await fill({ 'Name of the committee': 'Index Committee', Name: 'Chair', 'Pair Index': true });
    for (const [at, Name] of ['Member A', 'Member B'].entries()) {
      await press('+ Add another member', dialog);
      await fill(
        { Name, Office: 'Member' },
        dialog.getByRole('group', { name: `Member ${at + 2}` }),
      );
    }
    await submit('Establish');
    await card('Set up the ledger').waitFor({ state: 'detached' });

    for (const day of ['2025-03-12', '2025-03-06']) {
      await open('Meetings');
      await press('Schedule a meeting');
      await fill({ Date: day, Time: '10:00', Place: 'The boardroom' });
      await submit('Schedule');
    }
    await press('Move the meeting');
    await fill({ Date: '2025-03-05', Reason: 'The chair is away on Thursday' });
    await submit('Move it');
    await see('Index Committee, 5 Mar 2025');

    await press('Add an agenda item');
    await fill({
      Title: "Alpha's placement",
      Action: 'Set shares',
      Security: 'AAA',
      Effective: '2025-03-24',
      Shares: '125,000,000,000',
      'Clause relied on': 'General',
      Rationale: MARKUP,
    });
    const before = await ledger.head();
    await press('Add to the agenda', dialog);
    await see('Check this first', dialog);
    expect(await ledger.head()).toBe(before);
    await fill({ Shares: '1,250,000,000' });

    // A sign-in lasts eight hours.
    ledger.setClock('2025-03-05T06:30:00Z');
    await page.getByLabel('Access token').fill(founder.token!);
    await press('Sign in');
    await see('This is your draft', dialog);
    expect(await tab.field('Rationale').inputValue()).toBe(MARKUP);
    await submit('Add to the agenda');
    expect(await tab.rows("Figures of Alpha's placement")).toEqual([
      ['Alpha Mining', 'AAA', 'Shares', '1,000,000,000', '1,250,000,000'],
    ]);

    await press('Add an item for noting');
    await fill({ Title: 'Report on fees' });
    await submit('Add to the agenda');
    await press('Defer', card('2. Report on fees'));
    await fill({ 'To the meeting of': '12 Mar 2025, 10:00', Reason: 'It is not ready' });
    await submit('Defer');

    const item = card("1. Alpha's placement");
    await press('Papers', item);
    await tab.field('New papers').setInputFiles(file('prospectus.bin', Buffer.alloc(4_000_000, 1)));
    await fill({ Reason: 'It came late' });
    await submit('Save the papers');
    await see('prospectus.bin');
    expect((await download(tab, 'Meeting pack')).toString('latin1')).toMatch(/^%PDF/);

    await press('All present');
    await voteOf('Chair', item).waitFor();
    const chair = await signIn(server.url, { token });
    await chair.page.setViewportSize(PHONE);
    await chair.see('Awaits your vote');
    await chair.follow("Alpha's placement", chair.card('Next for you'));
    await chair.press('For');
    await chair.see('1 for, 0 against');
    await expectAccessible(chair);

    await page.bringToFront();
    await press('Against', voteOf('Member B', item));
    await press('All others in favour');
    await see('2 for, 1 against');
    await press('Note the discussion', item);
    await fill({ 'What was said': 'Members asked when the shares are issued.' });
    await submit('Save the note');
    await expectAccessible(tab);
    await press('Declare the result');
    await see('The motion is carried, 2 to 1.', dialog);
    await press('Record the decision', dialog);
    await item.locator('h2:focus').waitFor();

    await press('Correct a vote');
    await fill({ Member: 'Member B', 'How they did vote': 'For', 'What was wrong': 'Mistyped' });
    await submit('Record the correction');
    await see('On a recount the motion is carried, 3 to 0. The result stands.');
    await press('Announce');
    await press('Read the notice');
    await see(/1,?250,?000,?000/, dialog);
    await submit('Announce');
    await press('Close the meeting');
    await submit('Close the meeting');
    await follow('Minutes');
    await press('Circulate');
    await submit('Circulate the minutes');

    ledger.setClock('2025-03-12T00:00:00Z');
    await page.getByLabel('Access token').fill(founder.token!);
    await press('Sign in');
    await open('Docket');
    await follow('Hold and close the meeting');
    await see('1. Report on fees');
    await press('All present');
    await press('Record their approval');
    await submit('Record the approval');

    await chair.page.goto(server.url);
    await chair.page.getByLabel('Access token').fill(token);
    await chair.press('Sign in');
    await chair.follow('Sign the minutes');
    await chair.press('Sign');
    await chair.submit('Sign the minutes');
    await chair.see(/By Chair on 12 March 2025\./);
    await chair.see('Members asked when the shares are issued.');
    await chair.see(MARKUP);
    expect(await chair.page.locator('main img, main b').count()).toBe(0);
    await expectAccessible(chair);
    expect((await download(chair, 'PDF')).toString('latin1')).toMatch(/^%PDF/);
    expect((await download(chair, 'Word')).toString('latin1')).toMatch(/^PK/);
    expect(await ledger.rows('meetings')).toMatchObject([
      { date: '2025-03-05', minutes: 'signed' },
      { date: '2025-03-12', status: 'open' },
    ]);
  }, 300_000);
});
