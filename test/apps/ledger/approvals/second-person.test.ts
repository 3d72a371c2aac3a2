import { smallIndex } from '../../../support/small-index';
import { refusalOf } from '../../../support/test-ledger';
import {
  ADMIN,
  CHAIR,
  controlled,
  MEMBERS,
  MOTION,
  OPERATOR,
  OTHER_ADMIN,
  OTHER_OPERATOR,
  person,
  PRICE_ERROR,
  SECRETARY,
} from './controlled';

const codeOf = async (work) => (await refusalOf(work)).code;

// (13 × 100 + 20 × 50) ÷ 2 = 1150, where 1050 was published.
const FIX = { 'prices.csv': 'date,code,close\n2019-04-16,AAA,13\n' };
const RESOLUTION = { id: 'removal', body: 'committee', ...MOTION, for: 'all' };

describe('a correction', () => {
  test('waits, is shown with its preview, and lands as its sender once approved', async () => {
    const ledger = await controlled();
    const { id, waiting } = await ledger.upload(OPERATOR, FIX, PRICE_ERROR);
    expect(waiting).toBe(true);
    expect((await ledger.column('level'))[1]).toBe('1050.00');
    expect(await ledger.rows('approvals')).toMatchObject([
      { id, command: 'import', by: 'First Operator', state: 'waiting' },
    ]);
    expect(await ledger.rows('approval', { id }, OTHER_OPERATOR)).toContainEqual(
      expect.objectContaining({ change: 'level', date: '2019-04-16', after: '1150.000000' }),
    );

    const head = await ledger.head();
    await ledger.send(OTHER_OPERATOR, 'approve', { id });
    const recorded = (await ledger.ledger.events()).slice(head);
    expect(recorded[0]).toMatchObject({ type: 'request-approved', actor: OTHER_OPERATOR });
    expect(recorded.at(-1)).toMatchObject({ actor: OPERATOR, correction: PRICE_ERROR });
    expect((await ledger.column('level'))[1]).toBe('1150.00');
    expect(await codeOf(ledger.send(ADMIN, 'approve', { id }))).toBe('request-settled');

    const restatement = await ledger.send(OPERATOR, 'recalculate');
    expect((await ledger.column('published'))[1]).toBe('1050.00');
    await ledger.send(ADMIN, 'record', [{ command: 'approve', id: restatement.id }]);
    expect((await ledger.column('published'))[1]).toBe('1150.00');
    expect(await ledger.states()).toEqual(['approved', 'approved']);
  });

  test.each([
    [OPERATOR, 'own-request'],
    [person(' first  OPERATOR', 'admin'), 'own-request'],
    [person('FirstOperator', 'operator'), 'own-request'],
    [SECRETARY, 'forbidden'],
    [CHAIR, 'forbidden'],
    [person('Auditor', 'auditor'), 'forbidden'],
  ])('cannot be settled by %j', async (actor, code) => {
    const ledger = await controlled();
    const { id } = await ledger.upload(OPERATOR, FIX, PRICE_ERROR);
    expect(await codeOf(ledger.send(actor, 'approve', { id }))).toBe(code);
    expect(await codeOf(ledger.send(actor, 'reject', { id }))).toBe(code);
    expect(await ledger.states()).toEqual(['waiting']);
  });

  test('can be rejected, cancelled or left to expire, and then never lands', async () => {
    const ledger = await controlled();
    const ask = async () => (await ledger.upload(OPERATOR, FIX, PRICE_ERROR)).id;
    const rejected = await ask();
    expect(await ask()).toBe(rejected);
    await ledger.send(OTHER_OPERATOR, 'reject', { id: rejected, note: 'Not revised' });
    const cancelled = await ask();
    expect(await codeOf(ledger.send(ADMIN, 'cancel-request', { id: cancelled }))).toBe('forbidden');
    await ledger.send(OPERATOR, 'cancel-request', { id: cancelled });
    const expired = await ask();
    ledger.setClock('2019-04-25T07:00:00Z');

    expect(await ledger.states()).toEqual(['rejected', 'cancelled', 'expired']);
    for (const id of [rejected, cancelled, expired])
      expect(await codeOf(ledger.send(ADMIN, 'approve', { id }))).toBe('request-settled');
    expect((await ledger.column('level'))[1]).toBe('1050.00');
  });

  test('must be looked at again once its effect has changed', async () => {
    const ledger = await controlled();
    const shares = { 'shares.csv': 'date,code,shares\n2019-04-15,AAA,200\n' };
    const { id } = await ledger.upload(OPERATOR, FIX, PRICE_ERROR);
    const other = await ledger.upload(OPERATOR, shares, PRICE_ERROR);
    await ledger.send(ADMIN, 'approve', { id: other.id });
    expect(await codeOf(ledger.send(ADMIN, 'approve', { id }))).toBe('effect-changed');
    expect(await ledger.states()).toEqual(['waiting', 'approved']);

    // (13 × 200 + 20 × 50) ÷ 3 = 1200.
    const seen = await ledger.send(ADMIN, 'approve', { id }, { preview: true });
    expect(seen.warnings.join()).toContain(seen.effect);
    expect(seen.table.rows).toContainEqual(expect.objectContaining({ after: '1200.00' }));
    await ledger.send(ADMIN, 'approve', { id, effect: seen.effect });
    expect((await ledger.column('level'))[1]).toBe('1200.00');
    expect(await ledger.rows('approval', { id })).toEqual(
      expect.arrayContaining([expect.objectContaining({ after: '1200.00' })]),
    );
  });

  test('is restated only to the figures that the second person was shown', async () => {
    const ledger = await controlled();
    const correct = async (files: typeof FIX) =>
      ledger.send(ADMIN, 'approve', { id: (await ledger.upload(OPERATOR, files, PRICE_ERROR)).id });
    await correct(FIX);
    const { id } = await ledger.send(OPERATOR, 'recalculate', {});
    await correct({ 'prices.csv': 'date,code,close\n2019-04-16,AAA,14\n' });
    expect(await codeOf(ledger.send(ADMIN, 'approve', { id }))).toBe('effect-changed');
    expect(await ledger.rows('approval', { id })).toContainEqual(
      expect.objectContaining({ change: 'restated', before: '1050.00', after: '1150.00' }),
    );
  });

  test('is not run from a stored copy that has been changed', async () => {
    const ledger = await controlled();
    const { id } = await ledger.upload(OPERATOR, FIX, PRICE_ERROR);
    const { blobs } = ledger.ledger.storage.store;
    const [part] = await blobs.keys('request/file/');
    await blobs.put(part, Buffer.from('date,code,close\n2019-04-16,AAA,99\n'));
    expect(await codeOf(ledger.send(ADMIN, 'approve', { id }))).toBe('request-gone');
  });
});

test.each([
  ['constituents', 'date,index,code,change\n2019-04-23,two,BBB,remove', true],
  ['actions', 'date,code,action\n2019-04-23,BBB,delist', true],
  ['actions', 'date,code,action\n2019-04-23,CCC,delist', false],
  ['actions', 'date,code,action,new,old\n2019-04-23,BBB,split,2,1', false],
  ['prices', 'date,code,close\n2019-04-18,CCC,5', false],
])('a file of %s (%j) waits: %s', async (kind, text, waits) => {
  const ledger = await controlled();
  const { waiting = false } = await ledger.upload(OPERATOR, { [`${kind}.csv`]: `${text}\n` });
  expect(waiting).toBe(waits);
});

test('an acceptance covers no finding that arose after it was asked for', async () => {
  const ledger = await controlled();
  ledger.setClock('2019-04-23T08:00:00Z');
  await ledger.upload(OPERATOR, { 'prices.csv': 'date,code,close\n2019-04-23,AAA,40\n' });
  const { id } = await ledger.send(OPERATOR, 'accept', { through: '2019-04-23', reason: 'A bid' });
  await ledger.upload(OPERATOR, { 'prices.csv': 'date,code,close\n2019-04-23,BBB,2\n' });
  expect(await codeOf(ledger.send(ADMIN, 'approve', { id }))).toBe('effect-changed');
});

test('no control is turned off but those that were shown', async () => {
  const ledger = await controlled();
  const { id } = await ledger.send(ADMIN, 'set-controls', { off: ['hold', 'second-person'] });
  await ledger.send(ADMIN, 'set-controls', { on: ['hold'] });
  expect(await codeOf(ledger.send(OTHER_ADMIN, 'approve', { id }))).toBe('effect-changed');
});

test('the approver sees the terms that a summary leaves out, but no secret', async () => {
  const ledger = await controlled();
  const { id } = await ledger.send(ADMIN, 'record', [
    { command: 'amend-body', body: 'committee', rules: { quorum: 1 }, reason: 'A typing slip' },
    { command: 'add-webhook', id: 'desk', url: 'http://127.0.0.1/hidden-path' },
  ]);
  const notes = (await ledger.answer('approval', { id })).notes.join();
  expect(notes).toContain('"quorum":1');
  expect(notes).not.toContain('hidden-path');
});

describe('a decision', () => {
  test('is not confirmed on other grounds than were shown', async () => {
    const ledger = await controlled();
    const votes = MEMBERS.map(({ name }) => ({
      command: 'cast-vote',
      item: 'removal',
      member: name,
      vote: 'for',
    }));
    await ledger.send(SECRETARY, 'record', [
      { command: 'schedule-meeting', id: 'april', body: 'committee', date: '2019-04-18' },
      { command: 'record-attendance', meeting: 'april', present: MEMBERS.map(({ name }) => name) },
      { command: 'propose-item', meeting: 'april', id: 'removal', ...MOTION },
    ]);
    const decide = [...votes, { command: 'decide-item', item: 'removal' }];
    const { id } = await ledger.send(SECRETARY, 'record', decide);
    await ledger.send(SECRETARY, 'amend-item', {
      item: 'removal',
      rationale: 'Fraud',
      reason: 'Late',
    });
    expect(await codeOf(ledger.send(CHAIR, 'approve', { id }))).toBe('effect-changed');
  });

  test('is not confirmed once its notice would be backdated', async () => {
    const ledger = await controlled();
    const { id } = await ledger.send(SECRETARY, 'record', [
      { command: 'pass-resolution', ...RESOLUTION, date: '2019-04-18' },
      { command: 'announce-decision', decision: 'removal', at: '2019-04-18T18:00' },
    ]);
    ledger.setClock('2019-04-19T01:00:00Z');
    const refusal = await refusalOf(ledger.send(CHAIR, 'approve', { id }));
    expect(refusal.message).toContain('now also backdates a notice');
  });

  test('is not confirmed by a chair who has since left office', async () => {
    const ledger = await controlled();
    const { id } = await ledger.send(SECRETARY, 'pass-resolution', {
      ...RESOLUTION,
      for: ['Deputy', 'Member A', 'Chair'],
    });
    const handOver = await ledger.send(SECRETARY, 'appoint-member', {
      body: 'committee',
      person: 'Chair',
      office: 'member',
      from: '2019-04-19',
    });
    await ledger.send(ADMIN, 'approve', { id: handOver.id });
    ledger.setClock('2019-04-19T01:00:00Z');
    const refusal = await refusalOf(ledger.send(CHAIR, 'approve', { id }));
    expect(refusal.message).toContain('Chair no longer presides');
  });

  test('whose votes the secretary entered has no effect until the chair confirms it', async () => {
    const ledger = await controlled();
    const { id, waiting } = await ledger.send(SECRETARY, 'pass-resolution', RESOLUTION);
    expect([waiting, await ledger.comingChanges()]).toEqual([true, []]);
    for (const other of [MEMBERS[1], MEMBERS[2], person('Second Secretary', 'secretary'), ADMIN])
      expect(await codeOf(ledger.send(other, 'approve', { id }))).toBe('forbidden');
    expect(await ledger.rows('approvals', {}, MEMBERS[2])).toEqual([]);

    ledger.setClock('2019-04-19T01:00:00Z');
    await ledger.send(CHAIR, 'approve', { id });
    expect(await ledger.comingChanges()).toEqual(['remove BBB']);
  });

  test('is confirmed by the deputy where the chair was away, or entered it', async () => {
    const ledger = await controlled();
    const items = [{ ...MOTION, for: 'all' }];
    const meeting = { id: 'april', body: 'committee', present: ['Deputy', 'Member A'], items };
    await ledger.send(SECRETARY, 'hold-meeting', meeting);
    await ledger.send(person('chair', 'secretary'), 'pass-resolution', RESOLUTION);
    const waiting = await ledger.rows('approvals');
    expect(waiting.map(({ approver }) => approver)).toEqual(['Deputy', 'Deputy']);
  });

  test('whose members voted in person needs nobody else', async () => {
    const ledger = await controlled();
    await ledger.send(SECRETARY, 'record', [
      { command: 'schedule-meeting', id: 'april', body: 'committee', date: '2019-04-18' },
      { command: 'record-attendance', meeting: 'april', present: MEMBERS.map(({ name }) => name) },
      { command: 'propose-item', meeting: 'april', id: 'removal', ...MOTION },
    ]);
    for (const member of MEMBERS)
      await ledger.send(member, 'cast-vote', { item: 'removal', vote: 'for' });
    await ledger.send(SECRETARY, 'decide-item', { item: 'removal' });
    expect([await ledger.states(), await ledger.comingChanges()]).toEqual([[], ['remove BBB']]);
  });

  test('is announced at once, but not at a past time', async () => {
    const ledger = await controlled();
    const dated = { ...RESOLUTION, date: '2019-04-16' };
    await ledger.send(
      CHAIR,
      'approve',
      await idOf(ledger.send(SECRETARY, 'pass-resolution', dated)),
    );
    const announce = (at?: string) =>
      ledger.send(SECRETARY, 'announce-decision', { decision: 'removal', at });
    expect((await announce('2019-04-16T17:00')).waiting).toBe(true);
    expect((await announce()).waiting).toBeUndefined();
  });
});

const idOf = async (sent) => ({ id: (await sent).id });

test('a token exists only once approved, and what was sent is then erased', async () => {
  const ledger = await controlled();
  const asked = await ledger.send(ADMIN, 'create-token', { name: 'Feed', roles: ['operator'] });
  expect([asked.secret, (await ledger.rows('tokens')).length]).toEqual([undefined, 1]);
  const { secret } = await ledger.send(OTHER_ADMIN, 'approve', { id: asked.id });
  expect([typeof secret, (await ledger.rows('tokens')).length]).toEqual(['string', 2]);
  expect(await ledger.ledger.storage.store.blobs.keys('request/sent/')).toEqual([]);
});

test('nothing rides in a batch with an approval', async () => {
  const ledger = await controlled();
  const { id } = await ledger.upload(OPERATOR, FIX, PRICE_ERROR);
  const batch = [
    { command: 'approve', id },
    { command: 'set-controls', off: ['second-person'] },
  ];
  expect(await codeOf(ledger.send(ADMIN, 'record', batch))).toBe('invalid-command');
  expect(await ledger.states()).toEqual(['waiting']);
});

test('a repeat under an idempotency key says how its request now stands', async () => {
  const ledger = await controlled();
  const turnOff = () =>
    ledger.send(ADMIN, 'set-controls', { off: ['second-person'] }, { idempotency: { key: 'k' } });
  const { id } = await turnOff();
  expect(await turnOff()).toMatchObject({ id, waiting: true, repeated: true });
  await ledger.send(OTHER_ADMIN, 'approve', { id });
  const { waiting, repeated } = await turnOff();
  expect([waiting, repeated]).toEqual([undefined, true]);
});

test('a published family cannot be redefined', async () => {
  const ledger = await controlled();
  const base = { date: '2019-04-15', value: '2000' };
  const definitions = [{ id: 'two', rulebook: 'custom', variants: ['price'], base }];
  const body = { definitions, correction: PRICE_ERROR };
  expect(await codeOf(ledger.send(ADMIN, 'define', body))).toBe('amendment-needed');
});

test('the control is refused where nobody could approve anything', async () => {
  const ledger = await smallIndex();
  const turnOn = () => ledger.record({ command: 'set-controls', on: ['second-person'] });
  await ledger.record({ command: 'create-token', name: 'administrator', roles: ['admin'] });
  await ledger.record({ command: 'create-token', name: 'Auditor', roles: ['auditor'] });
  await ledger.record({ command: 'create-token', name: 'Leaver', roles: ['admin'], days: 1 });
  ledger.setClock('2019-04-20T07:00:00Z');
  expect(await codeOf(turnOn())).toBe('locked-out');
  await ledger.record({ command: 'create-token', name: 'Second Admin', roles: ['admin'] });
  expect((await turnOn()).events).toBe(1);
});

test('with the control off, the receipt and the audit report say what was done alone', async () => {
  const ledger = await controlled([]);
  const { doneAlone } = await ledger.upload(OPERATOR, FIX, PRICE_ERROR);
  await ledger.send(SECRETARY, 'pass-resolution', RESOLUTION);
  expect(doneAlone).toEqual(['corrects the record']);
  const alone = (await ledger.rows('audit-report')).filter(({ category }) => category === 'alone');
  expect(alone.map(({ who }) => who)).toEqual(['Administrator', 'First Operator', 'Secretary']);
});
