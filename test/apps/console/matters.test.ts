import { describeInChromium, signIn } from '../../support/console';
import { governedIndex, MARKUP } from './governed-index';

const REASONS = { 'Clause relied on': 'General', Rationale: 'As the paper says' };

describeInChromium("a secretary's forms", () => {
  test('an urgent exception is previewed, recorded, notified and put up for ratification', async () => {
    const { url, as, ledger } = await governedIndex();
    await ledger.record({
      command: 'schedule-meeting',
      id: 'june',
      body: 'committee',
      date: '2025-06-04',
    });
    const tab = await signIn(url, as.secretary, '/exceptions');
    const { dialog, press, fill, submit, see } = tab;
    await see('No rule has been set aside.');

    await press('Record an urgent exception');
    await fill({
      Committee: 'Trio Committee',
      'Chair (chair)': true,
      Title: 'Halve BBB',
      ...REASONS,
    });
    await fill({ 'Rule to set aside': 'as-imported', 'For this security': 'BBB' });
    await press('+ Add an action', dialog);
    await fill({ Action: 'Set shares', Security: 'BBB', Effective: '2025-03-06', Shares: 'fifty' });
    await press('Preview', dialog);
    expect(await tab.beside('Last day')).toContain('“Last day” is missing');
    expect(await tab.beside('Shares')).toContain('must be a whole number above 0');

    await fill({ 'Last day': '2025-03-31', Shares: '50' });
    const before = await ledger.head();
    await press('Preview', dialog);
    // 250 of 4,200 and then of 3,700 would be traded, one way: 1,000/4,200 less 500/3,700.
    expect(await tab.rows('Turnover')).toEqual([['Trio Index', '6 Mar 2025', '10.30%']]);
    await fill({ 'Announce it too': true, 'Reason for short notice': 'It is urgent' });
    await press('Read the notice', dialog);
    await see('Beta (BBB) counts with 50 shares from 6 March 2025', dialog);
    expect(await ledger.head()).toBe(before);
    await submit('Record the exception');

    await press('Record who was told');
    await fill({ committee: true });
    await submit('Record');
    await press('Propose to ratify it');
    await fill(REASONS);
    await submit('Add to the agenda');
    await see('1. Ratify the exception to as-imported for BBB');
    expect(await ledger.rows('exceptions')).toMatchObject([
      { id: 'halve-bbb', status: 'awaiting-ratification', unnotified: '' },
    ]);
  });

  test('an amendment names its parameter, and an appeal goes to the panel', async () => {
    const { url, as, ledger } = await governedIndex();
    await ledger.record([
      { command: 'schedule-meeting', id: 'june', body: 'committee', date: '2025-06-04' },
      { command: 'schedule-meeting', id: 'hearing', body: 'panel', date: '2025-03-20' },
      {
        command: 'pass-resolution',
        id: 'removal',
        body: 'committee',
        for: 'all',
        title: 'Remove CCC',
        clause: 'Takeovers',
        rationale: 'The offer is unconditional',
        actions: [{ action: 'exclude', code: 'CCC', effective: '2025-03-17' }],
      },
    ]);
    const tab = await signIn(url, as.secretary, '/amendments');
    const { dialog, press, fill, submit, see } = tab;

    await press('Propose a material amendment');
    await fill({ Committee: 'Trio Committee', Title: 'A longer window', ...REASONS });
    await fill({ 'The change, as it is to be announced': 'Three days' });
    await press('+ Add a new value', dialog);
    await fill({ Parameter: 'recalculation-window-days', 'New value': '3' });
    await submit('Add to the agenda');
    expect(await ledger.rows('meeting', { id: 'june' })).toMatchObject([
      {
        actions: [
          { action: 'propose-amendment', parameters: { 'recalculation-window-days': '3' } },
        ],
      },
    ]);

    await tab.open('Appeals');
    await press('Lodge an appeal');
    await fill({
      Security: 'CCC',
      From: 'Company secretary',
      'Writing as': 'The company',
      Ground: 'A material fact was overlooked',
      'What they wrote': 'The offer had lapsed',
    });
    await submit('Lodge the appeal');
    await press('Propose to uphold it');
    await fill(REASONS);
    await submit('Add to the agenda');
    await see('Oversight Panel, 20 Mar 2025');
    expect(await tab.rows('Members joining and leaving')).toEqual([
      ['Trio Index', '17 Mar 2025', 'Joins', `${MARKUP} (CCC)`, '', '47.62%'],
    ]);
  });

  test('a committee is established and its seats are kept', async () => {
    const { url, as, ledger } = await governedIndex();
    await ledger.define({
      id: 'new',
      rulebook: 'custom',
      base: { date: '2025-03-03', value: '1' },
    });
    const tab = await signIn(url, as.secretary, '/committees');
    const { dialog, press, fill, submit } = tab;

    await press('Establish a committee');
    await fill({ 'Name of the committee': 'Comité Général', Name: 'New chair' });
    await dialog.getByLabel('new', { exact: true }).check();
    await submit('Establish');
    await press('Appoint', tab.card('Comité Général (new)'));
    await fill({ Name: 'New member' });
    await submit('Record the appointment');

    expect(await ledger.rows('bodies', { family: 'new' })).toMatchObject([
      { id: 'comite-general', members: 'New chair (chair); New member (member)' },
    ]);
  });
});
