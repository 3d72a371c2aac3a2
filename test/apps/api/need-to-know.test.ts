import { QUERIES } from '../../../apps/ledger/catalogue/queries';
import { governed } from '../../support/committee';
import { EXCLUDE, REASONS } from '../../support/memory/committee';
import { type Client, client, testServer } from '../../support/server';

/** No word of these is anywhere in the record but in the committee's confidential business. */
const SECRETS =
  /takeover|CCC\)? leave|exclude: |"action":"exclude"|ccc-goes|ddd-comes|advice\.txt|private reason/i;

/**
 * On Wednesday 3 April the committee has excluded CCC from the 15th, under embargo until the 5th, and
 * has the inclusion of DDD on its agenda. Member B's seat ended on the 2nd.
 */
async function embargo() {
  const members = [
    { person: 'Chair', office: 'chair' },
    { person: 'Member A' },
    { person: 'Member B', until: '2019-04-02' },
  ];
  const ledger = await governed('custom', { members });
  await ledger.addPanel();
  await ledger.publish('2019-04-02');
  const server = await testServer(ledger);
  const [sitting, former, panellist] = [
    await server.signIn('Member A', 'member'),
    await server.signIn('Member B', 'member'),
    await server.signIn('Panellist A', 'member'),
  ];
  await ledger.send('set-controls', { on: ['need-to-know'] });
  const before = await ledger.head();

  const content = Buffer.from('A takeover is coming').toString('base64');
  const { id: paper } = await ledger.send('attach-paper', { name: 'advice.txt', content });
  await ledger.decide(EXCLUDE, {
    id: 'ccc-goes',
    title: 'The takeover',
    papers: ['advice.txt'],
    announce: { at: '2019-04-05T17:00' },
  });
  await ledger.send('schedule-meeting', { id: 'next', body: 'committee', date: '2019-04-03' });
  await ledger.send('record-attendance', { meeting: 'next', present: ['Chair', 'Member A'] });
  await ledger.send('propose-item', {
    ...REASONS,
    id: 'ddd-comes',
    meeting: 'next',
    actions: [{ action: 'include', code: 'DDD', effective: '2019-05-01' }],
  });
  const insiders = async (matter: string) =>
    (await ledger.rows('insiders', { matter })).filter(({ how }) => /read|exported/.test(how));
  return { ...server, ledger, sitting, former, panellist, paper, before, insiders };
}

const codesOn = async (reader: Client, on: string) =>
  (await reader.rows(`/v1/indices/fam/constituents?on=${on}`)).map(({ code }) => code).sort();

/** Every query in the catalogue, with something for each parameter that it needs. */
async function everyAddress(paper: string, positions: readonly number[]) {
  const addresses: string[] = [];
  for (const load of Object.values(QUERIES)) {
    const { path, parameters } = await load();
    const ids = path.startsWith('/indices')
      ? ['fam']
      : ['ccc-goes', 'ddd-comes', 'meeting-1', 'no'];
    const values: Record<string, readonly unknown[]> = {
      id: ids,
      position: positions,
      family: ['fam'],
      code: ['CCC'],
      sha256: [paper],
      file: ['next-open'],
      on: ['2019-04-15'],
      period: ['2019-06'],
      since: [positions[0]! - 1],
      earlier: [1],
    };
    let found = [`/v1${path}?`];
    for (const [name, { required }] of Object.entries(parameters)) {
      if (!required || !values[name]) continue;
      const put = (address: string, value: unknown) =>
        address.includes(`{${name}}`)
          ? address.replace(`{${name}}`, `${value}`)
          : `${address}${name}=${value}&`;
      found = found.flatMap((address) => values[name]!.map((value) => put(address, value)));
    }
    addresses.push(...found);
  }
  return addresses;
}

test("no query tells another body's business, now or as known at any time", async () => {
  const { ledger, sitting, former, panellist, paper, before } = await embargo();
  const head = await ledger.head();
  const positions = Array.from({ length: head - before }, (_, at) => before + at + 1);
  const all = await everyAddress(paper!, positions);
  const leaks = async (reader: Client, more = '', addresses = all) => {
    const found = [];
    for (const address of addresses) {
      const { status, text } = await reader.get(address + more);
      expect([address, status < 500 && !text.includes('too-new')]).toEqual([address, true]);
      // A refusal may repeat the id that was asked for.
      if (SECRETS.test(text.replace(/There is no \w+ [\w-]+/, ''))) found.push(address);
    }
    return found;
  };
  expect(await leaks(former)).toEqual([]);
  expect(await leaks(former, `known-at=${head}`)).toEqual([]);
  expect(await leaks(panellist)).toEqual([]);
  expect(await ledger.head()).toBe(head);
  // The search does find them for someone who may read them.
  const telling = [
    '/v1/decisions/ccc-goes?',
    '/v1/announcements?',
    '/v1/events?',
    '/v1/meetings/meeting-1/minutes?',
    '/v1/open-items?',
    `/v1/attachments/${paper}?`,
  ];
  expect(all).toEqual(expect.arrayContaining(telling));
  expect(await leaks(sitting, '', telling)).toEqual(telling);
});

test('a change is left out of the calculation until its release, and its reasons for good', async () => {
  const { ledger, as, sitting, former } = await embargo();
  const level = async (reader: Client) =>
    (await reader.rows('/v1/indices/fam/levels?from=2019-05-31&to=2019-05-31'))[0].level;
  // With CCC: (13 + 10 + 8) / 30. Without: (13 + 10) / 20. Neither reader's snapshots serve the other.
  for (const [reader, expected] of [
    [former, '1033.33'],
    [as.operator, '1150.00'],
    [former, '1033.33'],
    [sitting, '1150.00'],
  ] as const)
    expect(await level(reader)).toBe(expected);
  expect(await codesOn(former, '2019-04-15')).toEqual(['AAA', 'BBB', 'CCC']);

  ledger.at('2019-04-05', '17:00');
  expect(await codesOn(former, '2019-04-15')).toEqual(['AAA', 'BBB']);
  expect(await former.rows('/v1/announcements')).toMatchObject([{ status: 'released' }]);
  expect(await former.rows('/v1/decisions')).toEqual([]);
  for (const path of ['indices/fam/explanation?on=2019-04-15', 'securities/CCC/story', 'events']) {
    const { status, text } = await former.get(`/v1/${path}`);
    expect([path, status, /private reason/.test(text)]).toEqual([path, 200, false]);
  }
});

test('a body that is to hear an appeal reads the decision, and a member only while they sit', async () => {
  const { ledger, sitting, panellist } = await embargo();
  const appeal = { id: 'plea', decision: 'ccc-goes', by: 'CCC Ltd', statement: 'It is wrong' };
  await ledger.send('lodge-appeal', {
    ...appeal,
    code: 'CCC',
    capacity: 'company',
    ground: 'material-fact',
  });
  expect((await panellist.get('/v1/decisions/ccc-goes')).status).toBe(404);
  await ledger.send('schedule-meeting', { id: 'hearing', body: 'panel', date: '2019-04-03' });
  const actions = [{ action: 'dismiss-appeal', appeal: 'plea' }];
  await ledger.send('propose-item', { ...REASONS, id: 'verdict', meeting: 'hearing', actions });
  expect((await panellist.get('/v1/decisions/ccc-goes')).text).toContain('The takeover');
  expect(await panellist.rows('/v1/open-items')).toMatchObject([{ id: 'verdict' }]);
  expect(await sitting.rows('/v1/open-items')).toMatchObject([{ id: 'ddd-comes' }]);

  await ledger.send('end-appointment', {
    body: 'committee',
    person: 'Member A',
    until: '2019-04-03',
  });
  ledger.at('2019-04-04');
  expect(await sitting.rows('/v1/decisions')).toEqual([]);
});

test("a member votes on their own body's items, and a refusal names no other", async () => {
  const { sitting, former } = await embargo();
  for (const flag of ['', '?dry-run', '?preview']) {
    const { status, text } = await former.post(`/v1/commands/cast-vote${flag}`, {
      item: 'any',
      vote: 'for',
    });
    expect([status, SECRETS.test(text)]).toEqual([404, false]);
  }
  expect(await sitting.command('cast-vote', { item: 'ddd-comes', vote: 'for' })).toMatchObject({
    events: 1,
  });
});

test('the insider list has each first read before release, and only of what was shown', async () => {
  const { ledger, as, signIn, insiders } = await embargo();
  const colleague = await signIn('Second operator', 'operator');
  await as.operator.rows('/v1/indices/fam/levels?to=2019-04-12');
  await as.operator.rows('/v1/bodies');
  expect(await insiders('ccc-goes')).toEqual([]);

  // The second operator must not be served the first one's kept answer unrecorded.
  for (const reader of [as.operator, as.operator, colleague])
    await reader.rows('/v1/indices/fam/levels');
  await as.auditor.rows('/v1/open-items');
  expect(await insiders('ccc-goes')).toMatchObject([
    {
      person: 'The operator',
      state: 'unreleased',
      released: '2019-04-05T06:00:00.000Z',
      credential: `token ${as.operator.token!.split('_')[1]}`,
    },
    { person: 'Second operator' },
  ]);
  expect(await insiders('ddd-comes')).toMatchObject([{ person: 'The auditor' }]);
  expect(await ledger.rows('insiders', { matter: 'ccc-goes' })).toContainEqual(
    expect.objectContaining({ person: 'Chair', how: 'voted' }),
  );

  ledger.at('2019-04-08');
  await as.secretary.rows('/v1/decisions');
  expect(await insiders('ccc-goes')).toMatchObject([{ state: 'closed' }, { state: 'closed' }]);
});

test('a record with reads, exports and sign-ins verifies', async () => {
  const { api, anonymous, as, sitting } = await embargo();
  const [, code] = api.signInLink({ name: 'Chair', roles: ['member'] }).split('code=');
  expect((await anonymous.post('/v1/sign-in', { code })).status).toBe(200);
  await sitting.rows('/v1/decisions');
  await as.auditor.get('/v1/export');
  expect((await as.auditor.get('/v1/verification')).body.details).toMatchObject({ sound: true });
});

test('an export is recorded, and is not for a member', async () => {
  const { as, sitting, insiders } = await embargo();
  for (const prefer of ['', 'respond-async'])
    expect((await sitting.get('/v1/export', { prefer })).status).toBe(403);
  expect((await as.auditor.get('/v1/export')).status).toBe(200);
  expect(await insiders('ccc-goes')).toMatchObject([{ person: 'The auditor', how: 'exported' }]);

  const { body: job } = await as.operator.get('/v1/export', { prefer: 'respond-async' });
  expect((await as.operator.get(`/v1/jobs/${job.id}`)).status).toBe(200);
  expect((await as.admin.get(`/v1/jobs/${job.id}`)).status).toBe(404);
});

test("a member's docket has their own bodies' duties, though they know of others' matters", async () => {
  const { ledger, sitting, former, panellist } = await embargo();
  const proposal = { action: 'propose-amendment', amendment: 'wider', text: 'Widen the index' };
  await ledger.decide(proposal, { announce: {} });
  expect(await former.rows('/v1/amendments')).toMatchObject([{ id: 'wider' }]);
  const subjects = async (reader: Client) =>
    (await reader.rows('/v1/docket')).map(({ subject }) => subject);
  expect(await subjects(sitting)).toContain('wider');
  expect(await subjects(panellist)).not.toContain('committee');
  expect(await subjects(former)).toEqual([]);
});

test('a paper that is added to an item goes with it', async () => {
  const { ledger, sitting, former } = await embargo();
  const { id } = await ledger.send('attach-paper', { name: 'late.txt', content: 'TGF0ZQ==' });
  const statusFor = async (reader: Client) => (await reader.get(`/v1/attachments/${id}`)).status;
  expect(await statusFor(sitting)).toBe(404);
  await ledger.send('amend-item', {
    item: 'ddd-comes',
    papers: ['late.txt'],
    reason: 'Late advice',
  });
  expect([await statusFor(sitting), await statusFor(former)]).toEqual([200, 404]);
});

test('the chair confirms a decision under both controls, and no other member sees the request', async () => {
  const { ledger, as, signIn, sitting } = await embargo();
  const chair = await signIn('Chair', 'member');
  await ledger.send('set-controls', { on: ['second-person'] });
  for (const member of ['Chair', 'Member A'])
    await as.secretary.command('cast-vote', { item: 'ddd-comes', member, vote: 'for' });
  const { id } = await as.secretary.command('decide-item', { item: 'ddd-comes' });
  expect(await sitting.rows('/v1/approvals')).toEqual([]);
  expect(await chair.rows('/v1/approvals')).toMatchObject([{ id, state: 'waiting' }]);
  await chair.command('approve', { id });
  expect(await codesOn(chair, '2019-05-01')).toEqual(['AAA', 'BBB', 'DDD']);
});

test('with the control off, a member reads everything and nothing is recorded', async () => {
  const { ledger, former } = await embargo();
  await ledger.send('set-controls', { off: ['need-to-know'] });
  const head = await ledger.head();
  expect((await former.get('/v1/decisions/ccc-goes')).text).toContain('The takeover');
  expect((await former.get('/v1/export')).status).toBe(200);
  expect(await ledger.head()).toBe(head);
});

test("a subscriber's token can be limited to families", async () => {
  const { ledger, url, as } = await embargo();
  const base = { date: '2019-04-01', value: '100' };
  await ledger.define({ id: 'other', rulebook: 'custom', base, variants: ['price'] });
  await ledger.import({ constituents: 'date,index,code,change\n2019-04-01,other,AAA,add' });
  await ledger.publish('2019-04-02');
  ledger.at('2019-04-08');
  const token = { name: 'Licensee', roles: ['subscriber'], families: ['other'] };
  const licensee = client(url, (await as.admin.command('create-token', token)).secret);

  for (const path of ['indices', 'live', 'announcements']) {
    const families = async (reader: Client) =>
      (await reader.rows(`/v1/${path}`)).map(({ family }) => family);
    expect(await families(as.subscriber)).toContain('fam');
    expect(await families(licensee)).toEqual(path === 'announcements' ? [] : ['other']);
  }
  for (const path of ['indices/X/levels', 'indices/X/live', 'families/X/daily-files/next-open']) {
    const status = async (reader: Client, id: string) =>
      (await reader.get(`/v1/${path.replace('X', id)}`)).status;
    expect(await status(as.subscriber, 'fam')).toBe(200);
    expect([await status(licensee, 'fam'), await status(licensee, 'other')]).toEqual([404, 200]);
  }
  for (const wrong of [{ roles: ['operator'] }, { families: ['none'] }]) {
    const { body } = await as.admin.post('/v1/commands/create-token', { ...token, ...wrong });
    expect(body.code).toMatch(/invalid-command|unknown-family/);
  }
});
