// A real OpenID Connect provider on loopback, with a sign-in page that fetches nothing.
// It prints its issuer, and then takes the console's address on standard input.
import { generateKeyPairSync } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import Provider from 'oidc-provider';

const PEOPLE = {
  'u-17': { name: 'Chair', groups: ['CN=Index Committee,OU=Groups,DC=firm', 'Staff'] },
  'u-42': { name: 'Visitor', groups: ['Former Secretaries'] },
};

const server = createServer().listen(0, '127.0.0.1');
await once(server, 'listening');
const issuer = `http://localhost:${server.address().port}`;
console.log(`issuer ${issuer}`);
const redirects = String(await once(process.stdin, 'data'))
  .trim()
  .split(' ');

const { privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
const provider = new Provider(issuer, {
  clients: [{ client_id: 'console', client_secret: 'the secret', redirect_uris: redirects }],
  jwks: { keys: [privateKey.export({ format: 'jwk' })] },
  cookies: { keys: ['for tests'] },
  claims: { openid: ['sub'], profile: ['name', 'groups'], email: ['email'] },
  pkce: { required: () => true },
  features: { devInteractions: { enabled: false } },
  findAccount: (_, sub) => ({ accountId: sub, claims: () => ({ sub, ...PEOPLE[sub] }) }),
});
const protocol = provider.callback();

async function interact(request, response) {
  const { params } = await provider.interactionDetails(request, response);
  const accountId = new URL(request.url, issuer).searchParams.get('as');
  if (!accountId) {
    const links = [...Object.keys(PEOPLE), 'nobody'].map((id) => `<a href="?as=${id}">${id}</a>`);
    return response.setHeader('content-type', 'text/html').end(links.join(' '));
  }
  if (!PEOPLE[accountId])
    return provider.interactionFinished(request, response, { error: 'access_denied' });
  const grant = new provider.Grant({ accountId, clientId: params.client_id });
  grant.addOIDCScope(params.scope);
  const result = { login: { accountId }, consent: { grantId: await grant.save() } };
  return provider.interactionFinished(request, response, result);
}

server.on('request', (request, response) =>
  request.url.startsWith('/interaction/')
    ? interact(request, response)
    : protocol(request, response),
);
console.log('ready');
