import { generateKeyPairSync, type KeyObject, sign } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { settingsFrom } from '../../../apps/api/settings';
import { client, testServer, type TestServer } from '../../support/server';
import { subscriber } from '../../support/servers/subscriber';
import { smallIndex } from '../../support/small-index';

const NOW = Date.parse('2019-04-18T07:00:00Z') / 1000;
const [own, stranger] = [1, 2].map(() => generateKeyPairSync('ec', { namedCurve: 'P-256' }));

let issuer: string;
let isDown = false;
const provider = createServer(({ url }, response) => {
  const keys = [{ ...own!.publicKey.export({ format: 'jwk' }), kid: 'one' }];
  const document = url === '/keys' ? { keys } : { issuer, jwks_uri: `${issuer}/keys` };
  response
    .writeHead(isDown ? 503 : 200, { connection: 'close' })
    .end(isDown ? '' : JSON.stringify(document));
});

const environment = (more: Record<string, string> = {}) =>
  Object.fromEntries(
    Object.entries({ ISSUER: issuer, AUDIENCE: 'ledger', ...more }).map(([name, value]) => [
      `INDEX_LEDGER_OIDC_${name}`,
      value,
    ]),
  );
const serve = async (more?: Record<string, string>) =>
  testServer(await smallIndex(), settingsFrom(environment(more)));

function jwt(claims: object, key: KeyObject | null = own!.privateKey) {
  const usual = { iss: issuer, aud: 'ledger', sub: 'Desk', exp: NOW + 60, roles: ['operator'] };
  const signed = [
    { alg: key ? 'ES256' : 'none', kid: 'one' },
    { ...usual, ...claims },
  ]
    .map((part) => Buffer.from(JSON.stringify(part)).toString('base64url'))
    .join('.');
  const signature = key && sign('sha256', Buffer.from(signed), { key, dsaEncoding: 'ieee-p1363' });
  return `${signed}.${signature?.toString('base64url') ?? ''}`;
}

let server: TestServer;
const me = async (token: string, { url } = server) => (await client(url, token).get('/v1/me')).body;

beforeAll(async () => {
  await once(provider.listen(0, '127.0.0.1'), 'listening');
  issuer = `http://127.0.0.1:${(provider.address() as AddressInfo).port}`;
  server = await serve();
});
afterAll(() => void provider.close());

test("the issuer's token acts in its roles, under its subject's name", async () => {
  const desk = client(server.url, jwt({}));
  await desk.command('publish');
  expect(await desk.rows('/v1/events?last=1')).toMatchObject([
    { actor: 'Desk', credential: `Desk at ${issuer}` },
  ]);
  expect((await desk.get('/v1/tokens')).status).toBe(403);
  expect(await me(jwt({ roles: ['owner'] }))).toMatchObject({ status: 403 });
});

test.each([
  ['that has expired', () => jwt({ exp: NOW - 31 }), 'token-expired'],
  ['that never expires', () => jwt({ exp: undefined }), 'token-invalid'],
  ['that is not yet valid', () => jwt({ nbf: NOW + 31 }), 'token-invalid'],
  ['for another audience', () => jwt({ aud: 'payroll' }), 'token-invalid'],
  ['of another issuer', () => jwt({ iss: `${issuer}/other` }), 'token-invalid'],
  ['with no subject', () => jwt({ sub: undefined }), 'token-invalid'],
  ['signed with another key', () => jwt({}, stranger!.privateKey), 'token-invalid'],
  ['that is an ID token, by its nonce', () => jwt({ nonce: 'n' }), 'token-invalid'],
  ['that is one by its hash', () => jwt({ at_hash: 'h', scope: 'openid' }), 'token-invalid'],
  ['that says that it is one', () => jwt({ token_use: 'id' }), 'token-invalid'],
  ['with no signature', () => jwt({}, null), 'token-invalid'],
])('a token %s is refused', async (_, token, code) => {
  expect(await me(token())).toMatchObject({ status: 401, code });
});

test("a provider's own claims and groups can stand for names and roles", async () => {
  const mapped = await serve({
    JWKS: `${issuer}/keys`,
    NAME_CLAIM: 'email',
    ROLES_CLAIM: 'realm.groups',
    ROLE_MAP: 'ia=auditor',
  });
  const token = jwt({ email: 'audit@example.com', realm: { groups: ['ia', 'admin'] } });
  expect(await me(token, mapped)).toMatchObject({ name: 'audit@example.com', roles: ['auditor'] });
});

test("while the provider is down, the ledger's own tokens still work", async () => {
  const fresh = await serve();
  isDown = true;
  expect(await me(jwt({}), fresh)).toMatchObject({ status: 503, code: 'sign-on-unavailable' });
  expect(await me(fresh.as.admin.token!, fresh)).toMatchObject({ roles: ['admin'] });
  isDown = false;
  expect(await me(jwt({}), fresh)).toMatchObject({ name: 'Desk' });
});

test.each([
  { AUDIENCE: '' },
  { ISSUER: 'http://login.example' },
  { ROLE_MAP: 'ia=owner' },
  { ROLE_MAP: 'ia=owner,ops=operator' },
  { ROLE_MAP: 'ia=auditor,admin,ops=operator' },
  { ROLE_MAP: 'ia=auditor,CN=Ops' },
  { SCOPE: 'profile' },
])('the settings %j are refused', (more) =>
  expect(() => settingsFrom(environment(more as any))).toThrow(Object.keys(more)[0]),
);

test('the provider is asked through the outbound proxy', async () => {
  const [proxy, fresh] = [await subscriber(502), await serve()];
  const env = jest.replaceProperty(process, 'env', { INDEX_LEDGER_PROXY: proxy.origin });
  const answer = await me(jwt({}), fresh).finally(() => env.restore());
  expect(answer).toMatchObject({ status: 503, code: 'sign-on-unavailable' });
  expect(proxy.received).toMatchObject([{ path: `${issuer}/.well-known/openid-configuration` }]);
});

test('a group matches by its whole name, and gives each of its roles', async () => {
  const dn = 'CN=Ops,OU=admin,DC=firm';
  const ROLE_MAP = `Index Ops=operator, Secretaries=secretary,${dn}=auditor+operator,Risk, Sydney=auditor,both=member,both=secretary`;
  const mapped = await serve({ ROLES_CLAIM: 'groups', ROLE_MAP });
  const rolesOf = async (groups: unknown) => (await me(jwt({ groups }), mapped)).roles;
  expect(await rolesOf('Index Ops')).toEqual(['operator']);
  expect(await rolesOf('Former Secretaries')).toBeUndefined();
  expect(await rolesOf([dn])).toEqual(['operator', 'auditor']);
  expect(await rolesOf(['CN=Ops'])).toBeUndefined();
  expect(await rolesOf('Risk, Sydney')).toEqual(['auditor']);
  expect(await rolesOf(['both'])).toEqual(['secretary', 'member']);
  expect((await me(jwt({ roles: 'admin auditor' }))).roles).toEqual(['admin', 'auditor']);
  expect((await me(jwt({ roles: 'former admin' }))).status).toBe(403);
});

test("where the console shares the API's audience, only a marked access token is taken", async () => {
  const shared = await serve({ CLIENT_ID: 'ledger' });
  expect((await me(jwt({}), shared)).detail).toContain('ID token');
  expect(await me(jwt({ scp: 'ledger', nonce: 'n' }), shared)).toMatchObject({ name: 'Desk' });
});

test.each([
  [
    () => ({ ISSUER: `${issuer}/` }),
    /gives the issuer as "http:.*\d", but INDEX_LEDGER_OIDC_ISSUER/,
  ],
  [
    () => ({ AUDIENCE: 'index' }),
    /audience is "ledger", but INDEX_LEDGER_OIDC_AUDIENCE is "index"/,
  ],
  [() => ({ JWKS: `${issuer}/other` }), /no keys can be fetched from INDEX_LEDGER_OIDC_JWKS/],
  [() => ({ NAME_CLAIM: 'email' }), /NAME_CLAIM must name one of its claims: iss, aud, sub/],
  [() => ({ ROLES_CLAIM: 'groups' }), /the claim groups is absent/],
])('a wrong setting is named in the answer, %#', async (settings, cause) => {
  const { detail, remedy } = await me(jwt({}), await serve(settings()));
  expect(`${detail} ${remedy}`).toMatch(cause);
});

test("a person's roles are recorded when first seen and when they change", async () => {
  const fresh = await serve();
  const [first, second] = [jwt({ iat: NOW - 9 }), jwt({ iat: NOW - 5, roles: ['admin'] })];
  const { headers } = await client(fresh.url, first).post('/session');
  const cookie = { cookie: headers.getSetCookie()[0]!.split(';')[0]!, 'ledger-console': '1' };
  expect((await fresh.anonymous.get('/v1/me', cookie)).body.roles).toEqual(['operator']);
  for (const token of [first, second, first, second, jwt({ sub: 'Stranger', roles: [] })])
    await me(token, fresh);
  expect((await fresh.anonymous.get('/v1/me', cookie)).body.code).toBe('session-ended');
  await me(jwt({ iat: NOW, roles: [] }), fresh);
  const seen = await fresh.ledger.rows('log', { type: 'roles-seen' });
  expect(seen.map(({ description }) => description.split('signed on ')[1])).toEqual([
    'as operator',
    'as admin',
    'with no role',
  ]);
});
