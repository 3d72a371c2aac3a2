import { createConfig, lintFromString } from '@redocly/openapi-core';
import Ajv from 'ajv';
import addFormats from 'ajv-formats';
import { describeApi } from '../../../apps/api/describe';
import { withComponents } from '../../../apps/api/http/components';
import { testServer, type TestServer } from '../../support/server';
import { smallDemo } from '../../support/small-demo';

let server: TestServer;
let document: any;

beforeAll(async () => {
  server = await testServer(await smallDemo());
  document = (await server.anonymous.get('/openapi.json')).body;
  ajv.addSchema(closed({ components: document.components }), 'document');
}, 300_000);

test("the client's types are made from the document that a server gives", async () => {
  expect(JSON.parse(JSON.stringify(await describeApi()))).toEqual(document);
});

// Only Redocly's command line has telemetry. This library reads the string, and fetches nothing.
test("it passes Redocly's recommended rules, and is warned only that it names no licence", async () => {
  const config = await createConfig({ extends: ['recommended'] });
  const problems = await lintFromString({ source: JSON.stringify(document), config });
  expect(
    problems.map((each) => `${each.severity} ${each.ruleId} ${each.location[0]!.pointer}`),
  ).toEqual(['warn info-license #/info']);
});

test('two different rows cannot have one name', () => {
  const answering = (type: string) => ({ schema: { title: 'Level', type } });
  expect(withComponents([answering('string'), answering('string')]).schemas).toEqual({
    Level: { title: 'Level', type: 'string' },
  });
  expect(() => withComponents([answering('string'), answering('integer')])).toThrow('named Level');
});

const ajv = new Ajv({
  strict: false,
  allErrors: true,
  inlineRefs: false,
  formats: { decimal: /^-?\d+(\.\d+)?$/ },
});
addFormats(ajv);

/** A schema that allows no other field, at any depth, and refers to the document by name. */
const closed = (schema: object) =>
  JSON.parse(
    JSON.stringify(schema, (key, value) => {
      if (key === '$ref') return `document${value}`;
      return value?.type === 'object' && value.properties
        ? { additionalProperties: false, ...value }
        : value;
    }),
  );

/** How an answer departs from its schema. A field that is not described counts. */
function departures(schema: object, answer: unknown): string[] {
  ajv.validate(closed(schema), answer);
  const found = (ajv.errors ?? []).map(
    ({ instancePath, message, params }) =>
      `${instancePath.replace(/\d+/g, 'N')} ${message} ${JSON.stringify(params)}`,
  );
  return [...new Set(found)];
}

/** An address in the demo for the routes that need a parameter. It has no capital gains variants. */
async function examples(): Promise<string[]> {
  const { rows } = server.as.admin;
  const indices = await rows('/v1/indices');
  const [asx, ftse, storm, research] = ['sp-asx', 'ftse-asfa', 'storm', 'research'].map((name) =>
    indices.find(({ rulebook }) => rulebook === name),
  );
  const [{ code }] = await rows(`/v1/indices/${asx.id}/constituents`);
  const [restated] = await rows('/v1/restatements');
  const [item] = await rows('/v1/open-items');
  const [appeal] = await rows('/v1/appeals');
  const [amendment] = await rows('/v1/amendments');
  const reviews = (await rows('/v1/reviews')).filter(({ status }) => status === 'approved');
  return [
    ...[asx, ftse, storm, research].flatMap(({ id, family }) => [
      ...['levels', 'constituents', 'explanation', 'live'].map((part) => `/indices/${id}/${part}`),
      `/families/${family}/parameters`,
      ...reviews
        .filter((review) => review.family === family)
        .slice(-1)
        .map(({ period }) => `/families/${family}/review?period=${period}`),
    ]),
    `/indices/${research.id}/research-chart`,
    `/indices/${restated.index}/difference?on=${restated.date}&since=${restated.corrections.split(' ')[0] - 1}`,
    ...['report', 'transactions', 'impact'].map(
      (part) => `/families/${research.family}/research-${part}`,
    ),
    `/families/${storm.family}/split-capitalisation`,
    `/families/${asx.family}/why/${code}`,
    `/families/${amendment.family}/amendment-trial?amendment=${amendment.id}`,
    `/securities/${code}/story`,
    `/securities/${code}/story?index=${asx.id}`,
    `/restatements/${restated.position}/explanation?on=${restated.date}`,
    `/events/${restated.position}`,
    `/meetings/${item.meeting}`,
    `/meetings/${item.meeting}/minutes?as=rows`,
    `/open-items/${item.id}/preview`,
    `/decisions/${appeal.decision}`,
    '/proofs/inclusion/3',
    '/proofs/consistency/3',
  ].map((address) => `/v1${address}`);
}

test("the demo's answers are as described, for an insider and for a subscriber", async () => {
  const routes = Object.entries<any>(document.paths).flatMap(([path, { get }]) => {
    const schema = get?.responses[200]?.content?.['application/json']?.schema;
    const needsMore = get?.parameters.some(({ required }: any) => required);
    const pattern = new RegExp(`^${path.replace(/\{.+?\}/g, '[^/?]+')}(\\?|$)`);
    return schema ? [{ path, pattern, schema, needsMore, roles: get['x-roles'] ?? ['admin'] }] : [];
  });
  const plain = routes.filter(({ needsMore }) => !needsMore).map(({ path }) => path);
  const faults = [];
  for (const address of [...plain, ...(await examples())]) {
    const { schema, roles } = routes.find(({ pattern }) => pattern.test(address))!;
    for (const role of (['admin', 'subscriber'] as const).filter((each) => roles.includes(each))) {
      const { status, body } = await server.as[role].get(address);
      const found = status === 200 ? departures(schema, body) : [`${status} ${body.detail}`];
      faults.push(...found.map((fault) => `${address} for ${role}: ${fault}`));
    }
  }
  expect(faults).toEqual([]);
}, 300_000);

test('a receipt and a refusal are as described', async () => {
  const named = (name: string) => ({ $ref: `#/components/schemas/${name}` });
  const receipt = await server.as.admin.post('/v1/commands/recalculate?preview', {});
  expect([receipt.status, ...departures(named('Receipt'), receipt.body)]).toEqual([200]);
  const refusal = await server.as.admin.post('/v1/commands/publish', { through: 'soon', at: 1 });
  expect([refusal.status, ...departures(named('Problem'), refusal.body)]).toEqual([400]);
  expect(departures(named('Problem'), { ...refusal.body, stray: 1 })).toHaveLength(1);
});
