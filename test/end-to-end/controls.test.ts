import { join } from 'node:path';
import { cli } from '../support/cli';

const statesOf = (ledger: ReturnType<typeof cli>) =>
  Object.fromEntries(ledger.rows('controls').map(({ control, state }) => [control, state]));

test('a plain init records nothing, and says how to turn the hold on', () => {
  const ledger = cli();
  expect(ledger.run('init').stderr).toContain('index-ledger controls --on hold');
  expect(ledger.ok('head')).toBe('0\n');

  expect(ledger.run('controls', '--on', 'hold,holds').status).toBe(2);
  ledger.ok('token', 'create', '--name', 'Second Admin', '--role', 'admin');
  expect(ledger.rows('controls', '--on', 'all').map(({ state }) => state)).toEqual([
    'on',
    'on',
    'on',
  ]);
});

test('init turns on the controls that it is given', () => {
  const ledger = cli();
  expect(ledger.run('init', '--controls', 'hold, need-to-know').stderr).toBe('');
  expect(statesOf(ledger)).toEqual({ hold: 'on', 'second-person': 'off', 'need-to-know': 'on' });
});

test('a ledger that opens under second-person makes tokens alone until it has a second admin', () => {
  const ledger = cli();
  const token = (name: string, role: string) =>
    ledger.run('token', 'create', '--name', name, '--role', role);
  ledger.ok('init', '--controls', 'all');
  expect(token('Second Admin', 'admin').status).toBe(0);
  expect(token('Feed', 'operator').status).toBe(3);
  const [{ id, ...request }] = ledger.rows('approvals');
  expect(request).toMatchObject({ command: 'create-token', state: 'waiting' });
  expect(ledger.run('approve', id)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('own-request'),
  });
});

test('with hold on, publish exits 1 until the finding is accepted', () => {
  const examples = join(__dirname, '../../examples/walk-through');
  const ledger = cli();
  ledger.ok('init', '--controls', 'hold');
  ledger.ok('import', join(examples, 'opening'));
  ledger.ok('import', 'prices', join(examples, 'prices.csv'));
  const [{ id, ...finding }] = ledger.rows('findings') as any[];
  expect(finding).toMatchObject({
    date: '2019-07-02',
    family: 'three',
    code: 'ZMN',
    state: 'open',
  });
  expect(ledger.run('publish')).toMatchObject({ status: 1, stderr: expect.stringContaining(id) });

  expect(ledger.run('accept', '--reason', 'It fell').status).toBe(2);
  ledger.ok('accept', id, '--reason', 'It fell');
  expect(ledger.ok('publish')).toContain('1 day: 2 July 2019');
  ledger.ok('verify');
});
