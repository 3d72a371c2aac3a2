import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { settingsFrom } from '../../../apps/api/settings';
import { describeInChromium, openTab } from '../../support/console';
import { testServer, type TestServer } from '../../support/server';
import { printed, stopChild } from '../../support/servers/ports';

describeInChromium('single sign-on in the console', () => {
  let provider: ReturnType<typeof spawn>;
  let issuer: string;
  let server: TestServer;
  let misconfigured: TestServer;

  beforeAll(async () => {
    const script = join(__dirname, '../../support/servers/identity-provider.mjs');
    provider = spawn(process.execPath, [script]);
    issuer = (await printed(provider, /issuer (\S+)\n/))[1]!;
    const serve = (secret: string) =>
      testServer(
        undefined,
        settingsFrom({
          INDEX_LEDGER_OIDC_ISSUER: issuer,
          INDEX_LEDGER_OIDC_CLIENT_ID: 'console',
          INDEX_LEDGER_OIDC_CLIENT_SECRET: secret,
          INDEX_LEDGER_OIDC_NAME_CLAIM: 'name',
          INDEX_LEDGER_OIDC_ROLES_CLAIM: 'groups',
          INDEX_LEDGER_OIDC_ROLE_MAP:
            'CN=Index Committee,OU=Groups,DC=firm=member+admin,Secretaries=secretary',
        }),
      );
    [server, misconfigured] = [await serve('the secret'), await serve('last year')];
    const ready = printed(provider, /ready/);
    provider.stdin!.write(`${server.url}/ ${misconfigured.url}/\n`);
    await ready;
  });
  afterAll(() => stopChild(provider, 'SIGKILL'));

  async function signOn({ url }: TestServer, person: string, hash = '') {
    const tab = await openTab(`${url}/${hash}`, issuer);
    await tab.press('Use single sign-on');
    await tab.page.getByRole('link', { name: person }).click();
    return tab;
  }

  test('a person comes back to the page that they asked for, and acts under their subject', async () => {
    const { page, press, fill, see } = await signOn(server, 'u-17', '#/access');
    await press('Give access');
    expect(page.url()).toBe(`${server.url}/#/access`);
    await fill({ Name: 'Inspector', Auditor: true });
    await press('Create a token');
    await see('Inspector');
    const credential = `u-17 at ${issuer}`;
    expect(await server.ledger.rows('log', { last: 2 })).toMatchObject([
      { type: 'roles-seen', description: `Chair (${credential}) signed on as admin, member` },
      { type: 'access-granted', actor: 'Chair', credential },
    ]);

    expect(
      await page.evaluate('[localStorage.length, sessionStorage.length, document.cookie]'),
    ).toEqual([0, 0, '']);
    expect(await page.context().cookies(server.url)).toMatchObject([
      { httpOnly: true, sameSite: 'Strict' },
    ]);
    await page.reload();
    await press('Sign out');
    await page.getByLabel('Access token').waitFor();
    expect(await page.context().cookies(server.url)).toEqual([]);
  });

  test.each([
    ['a person with no role', () => server, 'u-42', 'the claim groups holds "Former Secretaries"'],
    ['a refusal by the provider', () => server, 'nobody', 'access_denied'],
    ['a wrong secret', () => misconfigured, 'u-17', 'INDEX_LEDGER_OIDC_CLIENT_SECRET'],
  ])('%s is told on the sign-in page', async (_, at, person, cause) => {
    const { see, page } = await signOn(at(), person);
    await see(cause);
    expect(page.url()).toBe(`${at().url}/#/`);
  });

  test('an answer that this browser did not ask for signs nobody in', async () => {
    const { page, see, press } = await openTab(`${server.url}/?code=a&state=b`, issuer);
    await see('This browser began no sign-on');
    await press('Use single sign-on');
    await page.getByRole('link', { name: 'u-17' }).waitFor();
    await page.goto(
      `${server.url}/?${new URLSearchParams({ code: 'a', state: 'b', iss: issuer })}`,
    );
    await see(/fails a check.*state/);
  });
});
