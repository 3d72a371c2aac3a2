import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { RateLimit } from '../../../apps/api/access/rate-limit';
import { client, testServer } from '../../support/server';
import { STAFF } from '../../support/test-ledger';

test('a token holds until its last millisecond', async () => {
  const { ledger, url, as } = await testServer();
  const { secret } = await as.admin.command('create-token', { name: 'Feed', roles: ['operator'] });
  const me = async () => (await client(url, secret).get('/v1/me')).body;
  // Ninety days after 6 January 2020.
  const expires = '2020-04-05T07:00:00.000Z';
  ledger.setClock('2020-04-05T06:59:59.999Z');
  expect(await me()).toEqual({ name: 'Feed', roles: ['operator'], expires });
  ledger.setClock(expires);
  expect(await me()).toMatchObject({ status: 401, code: 'token-expired' });
});

test('a grant and its revocation are events, and the secret is stored nowhere', async () => {
  const { ledger, url, as } = await testServer();
  const create = () =>
    as.admin.post(
      '/v1/commands/create-token',
      { name: 'Feed', roles: ['operator'] },
      { 'idempotency-key': 'k' },
    );
  const { secret, id } = (await create()).body;
  expect((await create()).text).not.toContain(secret);
  const me = async (token = secret) => (await client(url, token).get('/v1/me')).body;
  expect(await me()).toMatchObject({ name: 'Feed' });
  expect(await me(`il_${id}_${'0'.repeat(64)}`)).toMatchObject({ code: 'token-invalid' });

  await as.admin.command('revoke-token', { token: id, reason: 'Replaced' });
  expect(await me()).toMatchObject({ status: 401, code: 'token-revoked' });
  expect(await as.auditor.rows('/v1/events?last=2')).toMatchObject([
    { type: 'access-granted', actor: 'The admin' },
    { type: 'access-revoked', description: `Token ${id} of Feed was revoked: Replaced` },
  ]);
  expect((await as.auditor.rows('/v1/tokens')).at(-1)).toMatchObject({
    token: id,
    status: 'revoked',
  });

  const stored = readdirSync(ledger.data, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => readFileSync(join(parentPath, name), 'latin1'))
    .join();
  expect([stored.includes(id), stored.includes(secret.slice(-64))]).toEqual([true, false]);
});

test('a sign-in link works once, and for fifteen minutes', async () => {
  const { ledger, api, url, anonymous } = await testServer();
  const [first, second] = [1, 2].map(() => ({ code: api.signInLink(STAFF).split('code=')[1] }));
  ledger.setClock('2020-01-06T07:14:59Z');
  const { token } = (await anonymous.post('/v1/sign-in', first)).body;
  expect((await client(url, token).get('/v1/me')).body.name).toBe(STAFF.name);
  expect((await anonymous.post('/v1/sign-in', first)).status).toBe(401);
  ledger.setClock('2020-01-06T07:15:00Z');
  expect((await anonymous.post('/v1/sign-in', second)).status).toBe(401);
});

test('a caller may spend ten seconds of allowance at once, and then earns it back', () => {
  const limit = new RateLimit(2, 'requests');
  for (let taken = 0; taken < 20; taken++) limit.take('feed', 0);
  expect(() => limit.take('feed', 499)).toThrow('The limit is 2 requests a second.');
  limit.take('feed', 501);
  expect(() => limit.take('feed', 501)).toThrow('The limit');
});

test('past the rate a caller gets 429, and others are still served', async () => {
  const { as } = await testServer(undefined, { requestsPerSecond: 0.1 });
  const replies = await Promise.all([1, 2, 3, 4, 5, 6, 7, 8].map(() => as.member.get('/v1/me')));
  const refused = replies.find(({ status }) => status === 429)!;
  expect([refused.body.code, refused.headers.get('retry-after')]).toEqual(['rate-limited', '1']);
  expect((await as.auditor.get('/v1/me')).status).toBe(200);
});
