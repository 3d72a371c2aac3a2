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
  expect(await desk.rows('/v1/events?last=1')).toMatchObject([{ actor: 'Desk' }]);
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

test.each([{ AUDIENCE: '' }, { ISSUER: 'http://login.example' }, { ROLE_MAP: 'ia=owner' }])(
  'the settings %j are refused',
  (more) => expect(() => settingsFrom(environment(more as any))).toThrow(Object.keys(more)[0]),
);

test('the provider is asked through the outbound proxy', async () => {
  const [proxy, fresh] = [await subscriber(502), await serve()];
  const env = jest.replaceProperty(process, 'env', { INDEX_LEDGER_PROXY: proxy.origin });
  const answer = await me(jwt({}), fresh).finally(() => env.restore());
  expect(answer).toMatchObject({ status: 503, code: 'sign-on-unavailable' });
  expect(proxy.received).toMatchObject([{ path: `${issuer}/.well-known/openid-configuration` }]);
});
