import { describeInChromium, signIn } from '../../support/console';
import { governedIndex, MARKUP } from './governed-index';

const REMOVAL = {
  title: 'Remove CCC',
  clause: 'Takeovers',
  rationale: 'The offer is unconditional',
  actions: [{ action: 'exclude', code: 'CCC', effective: '2025-03-17' }],
};

describeInChromium('a meeting', () => {
  test('a secretary holds one from agenda to minutes, and it changes the index', async () => {
    const { url, as, ledger } = await governedIndex();
    const tab = await signIn(url, as.secretary);
    const { page, dialog, press, fill, submit, see, rows } = tab;

    await press('Schedule a meeting');
    await fill({ Committee: 'Trio Committee', Date: '2025-03-05' });
    await submit('Schedule');
    await see('Trio Committee, 5 Mar 2025');

    await press('Record attendance');
    await fill(
      { 'Chair (chair)': true, 'Member A': true, 'Member B': true },
      dialog.getByRole('group', { name: 'Present' }),
    );
    await submit('Record attendance');

    await press('Add an agenda item');
    await fill({
      Title: 'Remove CCC',
      Action: 'Remove a security',
      Security: 'CCC',
      Effective: '2025-03-17',
      'Clause relied on': 'Takeovers',
      Rationale: MARKUP,
    });
    const paper = { name: 'offer.txt', mimeType: 'text/plain', buffer: Buffer.from('The offer') };
    await tab.field('Papers').setInputFiles(paper);
    expect(await tab.accessibilityFaults()).toEqual([]);
    await submit('Add to the agenda');

    // CCC is 2,000 of 4,200.
    expect(await rows('Members joining and leaving')).toEqual([
      ['Trio Index', '17 Mar 2025', 'Leaves', `${MARKUP} (CCC)`, '47.62%', ''],
    ]);
    await see(MARKUP);
    await see('offer.txt');

    await press('Declare an interest');
    await fill({ Member: 'Member B', 'The interest': 'Advises the bidder' });
    await submit('Record the interest');
    await see('Stands aside');
    await press('For', page.getByRole('group', { name: 'Vote of Chair' }));
    await page.getByRole('group', { name: 'Vote of Member A' }).getByText('For').dblclick();
    await see('2 for, 0 against');
    expect(await tab.accessibilityFaults()).toEqual([]);

    await press('Declare the result');
    await submit('Record the decision');
    await press('Announce');
    await press('Read the notice');
    await see('Remove CCC', dialog.getByRole('region'));
    await submit('Announce');
    await press('Close the meeting');
    await submit('Close the meeting');

    await tab.follow('Minutes');
    await see('Trio Committee: minutes of 5 March 2025');
    await see('Chair and Member A voted for.');
    await see(MARKUP);
    expect(await page.locator('main img, main b').count()).toBe(0);
    await page.emulateMedia({ media: 'print' });
    expect(await page.getByRole('button').count()).toBe(0);
    expect(await dialog.count()).toBe(0);

    expect(await ledger.rows('log', { type: 'vote-cast' })).toHaveLength(2);
    expect(await as.subscriber.rows('/v1/announcements')).toMatchObject([
      { subject: 'Remove CCC' },
    ]);
    await ledger.import({ prices: 'date,code,close\n2025-03-17,AAA,12\n2025-03-17,BBB,10' });
    const members = await ledger.rows('constituents', { id: 'trio', on: '2025-03-17' });
    expect(members.map(({ code }) => code)).toEqual(['AAA', 'BBB']);
  });

  test('a member votes only for themselves, and the room sees it', async () => {
    const server = await governedIndex();
    const { url, as, ledger } = server;
    await ledger.record([
      { command: 'schedule-meeting', id: 'march', body: 'committee', date: '2025-03-05' },
      { command: 'record-attendance', meeting: 'march', present: ['Chair', 'Member A'] },
      { command: 'propose-item', meeting: 'march', ...REMOVAL },
    ]);
    const room = await signIn(url, as.auditor, '/meetings/march');
    await room.see('0 for, 0 against');
    const member = await signIn(url, await server.signIn('Member A', 'member'));

    await member.follow('Remove CCC');
    await member.press('Against');
    await member.see('0 for, 1 against');
    const buttons = member.page.locator('main .part:last-child button');
    expect(await buttons.allInnerTexts()).toEqual([
      'For',
      'Against',
      'Abstain',
      'Declare an interest',
    ]);

    await room.page.bringToFront();
    await room.see('0 for, 1 against');
    expect(await room.page.locator('main .part:last-child button').count()).toBe(0);
  });

  test('votes ask for no new preview, an amendment lapses them, and a changed tally is refused', async () => {
    const { url, as, ledger } = await governedIndex();
    await ledger.record([
      { command: 'schedule-meeting', id: 'march', body: 'committee', date: '2025-03-05' },
      { command: 'record-attendance', meeting: 'march', present: 'all' },
      { command: 'propose-item', meeting: 'march', ...REMOVAL },
    ]);
    const { page, dialog, press, fill, submit, see, rows } = await signIn(
      url,
      as.secretary,
      '/meetings/march',
    );
    await rows('Members joining and leaving');
    const previews: string[] = [];
    page.on(
      'request',
      (request) => request.url().includes('/preview') && previews.push(request.url()),
    );
    await press('Against', page.getByRole('group', { name: 'Vote of Chair' }));
    await see('0 for, 1 against');
    expect(previews).toEqual([]);

    await press('Amend');
    await fill({ Effective: '2025-03-18', 'Why it is amended': 'The offer was extended' });
    await page.reload();
    await see('This is your draft', dialog);
    await press('Amend', dialog);
    await see('Votes already cast will lapse', dialog);
    await submit('Amend anyway');
    await see('Chair (against), because');
    await see('18 Mar 2025', page.getByRole('table'));

    await press('All in favour');
    await press('Declare the result');
    await see('carried, 3 to 0', dialog);
    await ledger.record(
      ['Chair', 'Member A'].map((member) => ({
        command: 'cast-vote',
        item: 'march-1',
        member,
        vote: 'against',
      })),
    );
    await press('Record the decision');
    await see('is now lost, 1 to 2', dialog);
    expect(await ledger.rows('decisions')).toEqual([]);
  });

  test('a refusal stands beside its field with the clause, and what was typed stays', async () => {
    const { url, as, ledger } = await governedIndex();
    await ledger.record({
      command: 'pass-resolution',
      id: 'removal',
      body: 'committee',
      for: 'all',
      ...REMOVAL,
      actions: [{ action: 'exclude', code: 'CCC', effective: '2025-03-06' }],
    });
    const tab = await signIn(url, as.secretary, '/decisions/removal');
    const { page, dialog, press, fill, field } = tab;
    const before = await ledger.head();

    await press('Announce');
    await fill({ 'Words for the public': 'CCC has been taken over.' });
    await press('Read the notice', dialog);
    expect(await tab.beside('Reason for short notice')).toMatch(/Full notice needs[^]*Clause: \w/);
    expect(await field('Words for the public').inputValue()).toBe('CCC has been taken over.');
    await field('Reason for short notice').and(page.locator(':focus')).waitFor();
    expect(await tab.accessibilityFaults()).toEqual([]);
    expect(await ledger.head()).toBe(before);

    await page.keyboard.press('Escape');
    await tab.see('Press Escape again', dialog);
    await fill({ 'Reason for short notice': 'Trading ends today' });
    await press('Read the notice', dialog);
    await tab.submit('Announce');
    expect(await ledger.head()).toBe(before + 1);
  });

  test('a double click records once, and so does a retry after a lost answer', async () => {
    const { url, as, ledger } = await governedIndex();
    await ledger.record({
      command: 'schedule-meeting',
      id: 'march',
      body: 'committee',
      date: '2025-03-05',
    });
    const { page, dialog, press, fill, see } = await signIn(url, as.secretary, '/meetings/march');
    const propose = async (title: string) => {
      await press('Add an agenda item');
      await fill({
        Title: title,
        Action: 'Make no change',
        'Clause relied on': 'General',
        Rationale: 'None',
      });
    };

    await propose('First');
    await dialog.getByText('Add to the agenda').dblclick();
    await see('1. First');

    await propose('Second');
    const loseAnswer = async (route: any) => route.fetch().then(() => route.abort());
    await page.route('**/propose-item', loseAnswer, { times: 1 });
    await press('Add to the agenda', dialog);
    await see('The server cannot be reached', dialog);
    await press('Add to the agenda', dialog);
    await dialog.waitFor({ state: 'detached' });

    const items = await ledger.rows('meeting', { id: 'march' });
    expect(items.map(({ title }) => title)).toEqual(['First', 'Second']);
  });
});
