import { type Client, client, testServer } from '../../support/server';

const CONSOLE = { 'ledger-console': '1' };

async function browserOf(url: string, holder: Client, more = {}) {
  const { headers } = await holder.post('/session', undefined, { ...CONSOLE, ...more });
  const [line] = headers.getSetCookie();
  const cookie = line!.split(';')[0]!;
  const send = (method: string, path: string, sent: object = CONSOLE, body?: object) =>
    client(url).send(method, path, body, { cookie, ...sent });
  return { line, cookie, send, me: async () => (await send('GET', '/v1/me')).body };
}

test('a cookie stands for a token, which it does not hold, and events name that token', async () => {
  const { url, as, ledger } = await testServer();
  const { line, send } = await browserOf(url, as.admin);
  expect(line).toMatch(/; HttpOnly; SameSite=Strict$/);
  expect(line).not.toContain(as.admin.token!.split('_')[2]);
  await send('POST', '/v1/commands/set-controls', CONSOLE, { on: ['hold'] });
  expect(await ledger.rows('log', { last: 1 })).toMatchObject([
    { type: 'controls-set', credential: `token ${as.admin.token!.split('_')[1]}` },
  ]);
  expect((await browserOf(url, as.admin, { origin: 'https://ledger.example' })).line).toContain(
    'Secure',
  );
});

test("a cookie counts only on a request from the console's own page", async () => {
  const { url, as, ledger } = await testServer();
  const { send, me } = await browserOf(url, as.admin);
  const head = await ledger.head();
  for (const headers of [{}, { ...CONSOLE, 'sec-fetch-site': 'same-site' }]) {
    const answers = [
      await send('POST', '/v1/commands/set-controls', headers, { on: ['hold'] }),
      await send('GET', '/v1/export', headers),
      await send('DELETE', '/session', headers),
    ];
    for (const { body } of answers)
      expect(body).toMatchObject({ status: 403, code: 'forged-request' });
  }
  expect(await ledger.head()).toBe(head);
  expect(await me()).toMatchObject({ name: 'The admin' });
});

test('a session ends on signing out, with its token, or after eight hours', async () => {
  const { url, as, ledger } = await testServer();
  const [out, revoked, old] = [
    await browserOf(url, as.admin),
    await browserOf(url, as.operator),
    await browserOf(url, as.auditor),
  ];
  await out.send('DELETE', '/session');
  expect(await out.me()).toMatchObject({ status: 401, code: 'session-ended' });
  await as.admin.command('revoke-token', { token: as.operator.token!.split('_')[1] });
  expect(await revoked.me()).toMatchObject({ status: 401, code: 'token-revoked' });

  ledger.setClock('2020-01-06T14:59:00Z');
  const renewed = await browserOf(url, client(url), { cookie: old.cookie });
  expect(await renewed.me()).toMatchObject({ expires: '2020-01-06T15:00:00.000Z' });
  ledger.setClock('2020-01-06T15:00:00Z');
  expect(await renewed.me()).toMatchObject({ status: 401, code: 'session-ended' });
  await browserOf(url, as.admin);
  expect(await ledger.ledger.storage.store.blobs.keys('session/')).toHaveLength(1);
});

test('without a client id there is no sign-on to offer', async () => {
  const { anonymous, url } = await testServer();
  expect((await anonymous.get('/sign-on')).body).toEqual({ offered: false });
  const { body } = await anonymous.post('/sign-on', { returnTo: `${url}/` }, CONSOLE);
  expect(body.remedy).toContain('INDEX_LEDGER_OIDC_CLIENT_ID');
});
