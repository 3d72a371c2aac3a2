import { AccessGuard } from '../../../apps/api/access/access.guard';
import { Credentials } from '../../../apps/api/access/credentials';
import { COMMANDS } from '../../../apps/ledger/catalogue/commands';
import { QUERIES } from '../../../apps/ledger/catalogue/queries';
import { ROLES } from '../../../domain/event';
import { client, testServer, type TestServer } from '../../support/server';
import { smallIndex } from '../../support/small-index';

interface Route {
  method: string;
  path: string;
  roles?: string[];
  operation: any;
}

let server: TestServer;
let routes: Route[];

beforeAll(async () => {
  const ledger = await smallIndex();
  await ledger.publish('2019-04-17');
  server = await testServer(ledger);
  const { paths } = (await server.anonymous.get('/openapi.json')).body;
  routes = Object.entries<any>(paths).flatMap(([path, methods]) =>
    Object.entries<any>(methods).map(([method, operation]) => ({
      method: method.toUpperCase(),
      path,
      roles: operation['x-roles'],
      operation,
    })),
  );
});

const nameOf = ({ method, path }: Route) => `${method} ${path}`;

/** A reconciliation is sent files, and records nothing. */
const isRead = (name: string) => name.startsWith('GET') || name.endsWith('/reconciliation');

/** Sends a body that no route can read, so that a refusal of access must have come first. */
async function visit(token: string | undefined, { method, path }: Route) {
  const stop = new AbortController();
  const address = path.replace('{kind}', 'prices').replace(/\{[^}]+\}/g, 'two');
  const response = await fetch(server.url + address, {
    method,
    headers: {
      'content-type': 'application/json',
      ...(token && { authorization: `Bearer ${token}` }),
    },
    body: method === 'GET' ? undefined : '{"unfinished',
    signal: stop.signal,
  });
  const endless = response.headers.get('content-type')?.startsWith('text/event-stream');
  const text = endless ? '' : await response.text();
  stop.abort();
  return { status: response.status, headers: response.headers, text };
}

test('every command and query is described, under a name of its own', async () => {
  const queries = await Promise.all(Object.values(QUERIES).map((load) => load()));
  expect(routes.map(nameOf)).toEqual(
    expect.arrayContaining([
      ...COMMANDS.map(({ name }) => `POST /v1/commands/${name}`),
      ...queries.map(({ path }) => `GET /v1${path}`),
    ]),
  );
  expect(new Set(routes.map(({ operation }) => operation.operationId)).size).toBe(routes.length);
  expect(routes.filter(({ operation }) => !operation.summary).map(nameOf)).toEqual([]);
});

test('under /v1, only the sign-in is open without a token', () => {
  const open = routes.filter(({ path, roles }) => path.startsWith('/v1') && !roles);
  expect(open.map(nameOf)).toEqual(['POST /v1/sign-in']);
});

test.each([undefined, 'not-a-token'])('every guarded route refuses the token %s', async (token) => {
  for (const route of routes.filter(({ roles }) => roles)) {
    const { status, headers } = await visit(token, route);
    expect([nameOf(route), status]).toEqual([nameOf(route), 401]);
    expect(headers.get('www-authenticate')).toBe('Bearer');
  }
});

test.each(ROLES)('%s is let in exactly where the description says', async (role) => {
  const head = await server.ledger.head();
  for (const route of routes.filter(({ roles }) => roles)) {
    const { status } = await visit(server.as[role].token, route);
    const outcome =
      status === 403 ? 'refused' : status === 401 || status === 500 ? status : 'let in';
    expect([nameOf(route), outcome]).toEqual([
      nameOf(route),
      route.roles!.includes(role) ? 'let in' : 'refused',
    ]);
  }
  expect(await server.ledger.head()).toBe(head);
});

test('an auditor may read everything, and write nothing', () => {
  const guarded = routes.filter(({ roles }) => roles);
  const misfits = guarded.filter(
    (route) => route.roles!.includes('auditor') !== isRead(nameOf(route)),
  );
  expect(misfits.map(nameOf)).toEqual([]);
});

test('a member writes only votes, interests, approvals and signatures, and a subscriber has these routes alone', () => {
  const openTo = (role: string) =>
    routes
      .filter(({ roles }) => roles?.includes(role))
      .map(nameOf)
      .sort();
  expect(openTo('member').filter((name) => !isRead(name))).toEqual([
    'POST /v1/commands',
    'POST /v1/commands/approve',
    'POST /v1/commands/cancel-request',
    'POST /v1/commands/cast-vote',
    'POST /v1/commands/correct-vote',
    'POST /v1/commands/declare-conflict',
    'POST /v1/commands/declare-late-conflict',
    'POST /v1/commands/preview',
    'POST /v1/commands/register-interest',
    'POST /v1/commands/reject',
    'POST /v1/commands/sign-minutes',
  ]);
  expect(openTo('subscriber')).toEqual([
    'GET /v1/announcements',
    'GET /v1/families/{family}/daily-files/{file}',
    'GET /v1/indices',
    'GET /v1/indices/{id}/levels',
    'GET /v1/indices/{id}/live',
    'GET /v1/live',
    'GET /v1/live/stream',
    'GET /v1/me',
  ]);
});

test('a route that names no role is closed even to an admin', async () => {
  const headers = { authorization: `Bearer ${server.as.admin.token}` };
  const context: any = {
    getHandler: () => () => 'A handler with no decorator',
    switchToHttp: () => ({ getRequest: () => ({ headers, routeOptions: {} }) }),
  };
  const guard = new AccessGuard(new Credentials(server.ledger.ledger, { port: 0 }), { port: 0 });
  await expect(guard.canActivate(context)).rejects.toMatchObject({ code: 'forbidden' });
});

test("nothing that a subscriber is sent changes with the ledger's unpublished events", async () => {
  const { token } = server.as.subscriber;
  const everything = async () => {
    const seen = [];
    for (const route of routes) {
      const { status, headers, text } = await visit(token, route);
      seen.push([nameOf(route), status, [...headers].filter(([name]) => name !== 'date'), text]);
    }
    const subscriber = client(server.url, token);
    for (const query of ['limit=1', 'format=csv&limit=1', 'to=2030-01-01', 'known-at=99999'])
      seen.push((await subscriber.get(`/v1/indices/two/levels?${query}`)).text);
    for (const path of [
      '/v1/indices/next/levels',
      '/v1/indices/Next%20Index/levels',
      '/v1/indices/next/live',
      '/v1/indices?family=next',
      '/v1/live?family=next',
      '/v1/live/stream?index=next',
      '/v1/announcements?family=next',
    ])
      seen.push((await subscriber.get(path)).text);
    return seen;
  };
  const before = await everything();
  const base = { date: '2019-04-18', value: '100' };
  await server.ledger.define({ id: 'next', name: 'Next Index', rulebook: 'custom', base });
  await server.ledger.import({
    constituents: 'date,index,code,change\n2019-04-23,two,BBB,remove',
    prices: 'date,code,close\n2019-04-23,AAA,16',
  });
  expect(await everything()).toEqual(before);
});
