import { describeInChromium, signIn } from '../../support/console';
import { governedIndex } from './governed-index';

describeInChromium('administration in the console', () => {
  test('a corrected price waits for a second person, who sees a changed effect before approving it', async () => {
    const { url, as, ledger } = await governedIndex();
    const admin = await signIn(url, as.admin, '/access');
    await admin.press('Turn on', admin.page.getByRole('row', { name: /^Second person/ }));
    await admin.press('Turn it on');
    await admin.see('There is no other admin.', admin.dialog);
    await admin.submit('Turn it on anyway');

    const operator = await signIn(url, as.operator, '/corrections');
    await operator.press('Correct one price');
    await operator.fill({
      Security: 'AAA',
      Day: '2025-03-04',
      'The right close': '11.4',
      'What was wrong': 'A late crossing',
    });
    await operator.press('Record it');
    await operator.see('Waiting for a second person');
    await operator.follow('See it under Approvals');
    await operator.see('Take it back');
    expect(await operator.page.getByRole('button', { name: 'Approve' }).count()).toBe(0);
    expect(await ledger.rows('differences')).toEqual([]);

    await admin.page.bringToFront();
    await admin.open('Docket');
    await admin.follow('Import files', admin.card('Next for you'));
    // 1,140, 1,000 and 2,000 over the divisor of 4.
    expect((await admin.rows('Published levels put in question'))[0]).toContain('1,035.00');
    expect(await admin.accessibilityFaults()).toEqual([]);
    await ledger.import(
      { prices: 'date,code,close\n2025-03-04,BBB,10.4' },
      { reason: 'price', note: 'Another' },
    );
    await admin.press('Approve');
    await admin.press('Approve and carry out');
    await admin.see('would no longer do what was shown', admin.dialog);
    await admin.press('Preview', admin.dialog);
    await admin.see('1,045.00', admin.dialog);
    await admin.submit('Approve and carry out');
    await admin.see('No request is waiting.');
    expect(Number((await ledger.rows('differences'))[0].corrected)).toBe(1045);
  });

  test('a constitution is changed, and a webhook is added and removed', async () => {
    const { url, as, ledger } = await governedIndex();
    const { page, press, fill, submit, follow, card, open, see, rows } = await signIn(
      url,
      as.admin,
      '/committees',
    );
    await follow('Constitution', card(/^Trio Committee/));
    await press('Change the constitution');
    await fill({ Rule: 'Quorum', Quorum: '3', 'Why, and on whose authority': 'The board' });
    await submit('Record the change');
    await see('3 of 3');

    await open('Webhooks');
    await press('Add a webhook');
    await fill({ Name: 'desk', Address: `${url}/notices?key=private` });
    expect(await page.evaluate('localStorage.length')).toBe(0);
    await submit('Add it');
    expect((await rows('Webhooks'))[0]).toEqual(expect.arrayContaining(['desk', url]));
    await press('Remove');
    await submit('Remove the webhook');
    expect(await ledger.rows('webhooks')).toEqual([]);
  });
});
