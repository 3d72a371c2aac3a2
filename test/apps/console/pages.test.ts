import { describeInChromium, signIn } from '../../support/console';
import { type Client, testServer, type TestServer } from '../../support/server';
import { smallDemo } from '../../support/small-demo';

describeInChromium('the console on the demo', () => {
  let server: TestServer;
  let staff: Client;

  beforeAll(async () => {
    server = await testServer(await smallDemo());
    staff = await server.signIn('Demo secretary', 'admin', 'operator', 'secretary');
  }, 300_000);

  test('every page loads, passes axe and fits a tablet', async () => {
    const { rows } = server.ledger;
    const [restated] = (await rows('restatements')).slice(-1);
    const [item] = await rows('open-items');
    const [appeal] = await rows('appeals');
    const [member] = await rows('constituents', { id: 'asx-20' });
    const { index, position, date, corrections } = restated;
    const tab = await signIn(server.url, staff);
    const { page } = tab;
    await tab.see('Demo: all data is generated', page.getByRole('banner'));
    const inMenu = await tab.menu
      .getByRole('link')
      .evaluateAll((links) => links.map((link) => link.getAttribute('href')!.slice(1)));

    await page.setViewportSize({ width: 768, height: 1024 });
    const faults: string[] = [];
    for (const path of [
      ...inMenu,
      `/indices/${index}?beside=total-return`,
      `/indices/${index}/explanation?day=${date}`,
      '/indices/ftse-50?tab=levels',
      '/indices/asx-20?tab=changes',
      '/indices/asx-50?tab=rules',
      '/indices/research?tab=downloads',
      `/securities/${member.code}?index=asx-20`,
      `/compare?index=${index}&since=${parseInt(corrections) - 1}`,
      `/meetings/${item.meeting}`,
      `/meetings/${item.meeting}/minutes`,
      `/reviews/${item.family}/${item.actions[0].period}`,
      `/decisions/${appeal.decision}`,
      `/committees/${item.body}`,
      `/restatements/${position}`,
      `/events/${position}?known-at=${position + 50}`,
    ].reverse()) {
      const earlier = await page.getByRole('heading', { level: 1 }).elementHandle();
      await page.goto(`${server.url}/#${path}`);
      await earlier!.waitForElementState('hidden');
      const found = [
        ...(await tab.accessibilityFaults()),
        ...(await page.getByRole('alert').allInnerTexts()),
        ...((await page.evaluate('document.body.scrollWidth > innerWidth')) ? ['too wide'] : []),
      ];
      faults.push(...found.map((fault) => `${path}: ${fault}`));
    }
    expect(faults).toEqual([]);
  }, 600_000);

  test('a review is examined, departed from and approved', async () => {
    const { ledger, url } = server;
    const [{ id, family, meeting, actions }] = await ledger.rows('open-items');
    const { period } = actions[0];
    await ledger.record({ command: 'withdraw-item', item: id, reason: 'To be moved again' });
    const tab = await signIn(url, staff, `/reviews/${family}/${period}?index=asx-20&show=all`);
    const { page, press, fill, see, dialog } = tab;

    // The project's buffer for the 20.
    await see('Enters at 14 or better');
    await see('Leaves at 27 or worse');
    const { code } = (await ledger.rows('review', { family, period, index: 'asx-20' })).findLast(
      ({ outcome }) => outcome === 'keep',
    );
    await page.getByLabel('Find in Outcomes').fill(code);
    await press(`Details of ${code}`);
    await see(/liquidity/i, tab.table('Outcomes'));
    await press('Depart from the rules');
    await press('Add the departure');
    expect(await tab.beside('Reason')).toContain('is missing');
    await fill({ Reason: 'It is about to merge' });
    await press('Add the departure');
    expect(await tab.rows('Departures')).toEqual([
      [code, 'asx-20', 'Delete', 'It is about to merge', 'Drop'],
    ]);

    await press('Propose its approval');
    await fill({
      Meeting: meeting,
      'Clause relied on': 'Reviews',
      Rationale: 'With one departure',
    });
    await press('Add to the agenda');
    // Whether there is still time for full notice depends on the demo's calendar.
    const anyway = dialog.getByRole('button', { name: 'Add to the agenda anyway' });
    await anyway.or(page.getByRole('button', { name: 'Dismiss' })).waitFor();
    if (await anyway.isVisible()) await anyway.click();
    await press('Dismiss');
    const { present } = (await ledger.answer('meeting', { id: meeting })).details;
    for (const member of present)
      await press('For', page.getByRole('group', { name: `Vote of ${member}` }));
    await see(`${present.length} for, 0 against`);
    await press('Declare the result');
    await press('Record the decision');
    await dialog.waitFor({ state: 'detached' });

    expect(await ledger.rows('review', { family, period, index: 'asx-20', code })).toMatchObject([
      { outcome: 'delete' },
    ]);
    await page.goto(`${url}/#/reviews/${family}/${period}`);
    await see('As it was approved');
    await see('It is about to merge');
  }, 300_000);

  test('a long table is sorted, searched and paged as a whole', async () => {
    const levels = await server.ledger.rows('levels', { id: 'asx-20' });
    const highest = Math.max(...levels.map(({ published }) => Number(published)));
    const { page, press, rows, see } = await signIn(
      server.url,
      staff,
      '/indices/asx-20?tab=levels',
    );

    await press('Level');
    expect(Number((await rows('Levels'))[0]![1]!.replace(',', ''))).toBe(highest);
    await press('Next');
    await see(`51 to 100 of ${levels.length}`);
    await page.getByLabel('Find in Levels').fill(levels[0].date);
    expect((await rows('Levels')).map(([, level]) => level)).toEqual(['1,000.00']);

    await page.getByLabel('Find in Levels').fill('');
    const printed = await page.evaluate(
      `dispatchEvent(new Event('beforeprint')), document.querySelectorAll('[aria-label=Levels] tbody tr').length`,
    );
    expect(printed).toBe(levels.length);
  });
});
