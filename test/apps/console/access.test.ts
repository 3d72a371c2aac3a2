import type { Role } from '../../../domain/event';
import { describeInChromium, openTab, signIn } from '../../support/console';
import { testServer } from '../../support/server';
import { governedIndex } from './governed-index';

test('the console is served without a token, under a policy that allows only its own files', async () => {
  const { anonymous } = await testServer();
  const { status, headers, text } = await anonymous.get('/');
  expect(status).toBe(200);
  expect(text).not.toMatch(/https?:|<style|<script(?![^>]* src=)/);
  const policy = headers.get('content-security-policy')!.split('; ');
  expect(policy).toEqual(
    expect.arrayContaining(["default-src 'none'", "script-src 'self'", "style-src 'self'"]),
  );
  expect(policy.join()).not.toMatch(/unsafe|\*|https?:/);

  const etag = (await anonymous.get('/console.js')).headers.get('etag');
  expect((await anonymous.get('/console.js', { 'if-none-match': etag })).status).toBe(304);
});

test('a server without the bundle says how to make it', async () => {
  const { anonymous } = await testServer(undefined, { consoleFolder: __dirname });
  expect((await anonymous.get('/')).body).toMatchObject({ status: 404, code: 'console-not-built' });
});

describeInChromium('access to the console', () => {
  test('a sign-in link works once, and leaves no code in the address', async () => {
    const { api } = await testServer();
    const link = api.signInLink({ name: 'Visitor', roles: ['auditor'] });
    const first = await openTab(link);
    await first.see('Nothing is coming up.');
    expect(first.page.url()).not.toContain('code');

    const second = await openTab(link);
    await second.see('This sign-in link has been used or has expired.');
    expect(await second.accessibilityFaults()).toEqual([]);

    expect(await first.page.evaluate('localStorage.length')).toBe(0);
    await first.press('Sign out');
    await first.page.getByLabel('Access token').waitFor();
    await first.page.reload();
    await first.page.getByLabel('Access token').waitFor();
  });

  test('an admin gives access, and revoking it signs its holder out', async () => {
    const { url, as } = await governedIndex();
    const admin = await signIn(url, as.admin, '/access');
    await admin.press('Give access');
    await admin.fill({ Name: 'Inspector', Auditor: true });
    await admin.press('Create a token');
    const token = await admin.page
      .getByRole('status', { name: 'Receipt' })
      .locator('code')
      .innerText();

    const inspector = await signIn(url, { token });
    await admin.press('Revoke', admin.page.getByRole('row', { name: /Inspector/ }));
    await admin.submit('Revoke');
    await inspector.page.bringToFront();
    await inspector.page.getByLabel('Access token').waitFor();
    await inspector.see(/revoked/);
  });

  test('each role sees only what it may use', async () => {
    const { url, as } = await governedIndex();
    const seenBy = async (role: Role) => {
      const { page, menu, see } = await signIn(url, as[role], '/indices');
      await see('Trio Index');
      const pages = await menu.getByRole('link').allInnerTexts();
      const publishes = (await page.getByText('Publish levels').count()) > 0;
      return {
        role,
        publishes,
        imports: pages.includes('Import'),
        tokens: pages.includes('Access'),
      };
    };
    expect(await seenBy('operator')).toMatchObject({
      publishes: true,
      imports: true,
      tokens: false,
    });
    expect(await seenBy('secretary')).toMatchObject({
      publishes: false,
      imports: false,
      tokens: false,
    });
    expect(await seenBy('auditor')).toMatchObject({
      publishes: false,
      imports: false,
      tokens: true,
    });
  });

  test('a subscriber has levels and notices, and is refused nothing on the way', async () => {
    const { url, as } = await governedIndex();
    const { page, menu, see, follow, rows, open } = await signIn(url, as.subscriber);
    const refused: string[] = [];
    page.on('response', (response) => response.status() >= 400 && refused.push(response.url()));
    expect(await menu.getByRole('link').allInnerTexts()).toEqual(['Indices', 'Announcements']);
    expect(await page.getByLabel('As known at').count()).toBe(0);

    await follow('Trio Index');
    expect((await rows('Levels'))[0]).toEqual(['5 Mar 2025', '1,050.00', 'Published']);
    await open('Announcements');
    await see('Nothing has been announced.');
    await page.goto(`${url}/#/events`);
    await see('Not open to your role');
    expect(refused).toEqual([]);
  });

  test('a page says when it is loading and when it has failed, and can try again', async () => {
    const { url, as } = await governedIndex();
    const { page, open, see, press } = await signIn(url, as.auditor);
    const held = new Promise<any>((resolve) =>
      page.route('**/v1/decisions', resolve, { times: 1 }),
    );
    await open('Decisions');
    await see('Loading…');
    await (await held).abort();
    await see('The server cannot be reached.');
    await press('Try again');
    await see('Nothing has been decided.');

    await page.goto(`${url}/#/meetings/%zz`);
    await see('No such page');
    await page.goto(`${url}/#/indices?known-at=yesterday`);
    await see('"yesterday" is neither a position nor a timestamp.');
  });

  test('the keyboard alone reads a chart and records a form', async () => {
    const { url, as, ledger } = await governedIndex();
    const { page, see, dialog } = await signIn(url, as.secretary, '/indices/trio');
    const { keyboard } = page;
    const tabTo = async (target: string) => {
      await page.locator(target).waitFor();
      for (let presses = 0; (await page.locator(`${target}:focus`).count()) === 0; presses++) {
        expect(presses).toBeLessThan(80);
        await keyboard.press('Tab');
      }
    };

    await tabTo('[role=application]');
    await keyboard.press('ArrowLeft');
    await see('Price 1,025.00');
    await keyboard.press('Enter');
    await see('The level of 4 Mar 2025');

    await tabTo('nav a:text-is("Meetings")');
    await keyboard.press('Enter');
    await tabTo('button:text-is("Schedule a meeting")');
    await keyboard.press('Enter');
    await dialog.getByRole('option', { name: 'Trio Committee' }).waitFor({ state: 'attached' });
    await keyboard.type('Trio');
    await keyboard.press('Tab');
    // The same in any order of day and month.
    await keyboard.type('06062025');
    await tabTo('dialog button.primary');
    await keyboard.press('Enter');
    await see('Trio Committee, 6 Jun 2025');
    expect(await ledger.rows('meetings')).toMatchObject([{ id: 'committee-2025-06-06' }]);
  });
});
