// Access, controls, real time, keys and recovery.
const { copyFileSync, writeFileSync } = require('node:fs');
const { admit } = require('../../../dist/apps/ledger/access/claims');
const { exportPack } = require('../../../dist/apps/ledger/audit/pack/export-pack');
const { recordRepair, repairLog } = require('../../../dist/apps/ledger/audit/repair');
const { destroyRetiredKeys } = require('../../../dist/apps/ledger/audit/rotate-key');
const { recordExport } = require('../../../dist/apps/ledger/core/need-to-know');
const { LiveCalculator } = require('../../../dist/apps/ledger/live/live-calculator');
const { write } = require('../../../dist/apps/ledger/writes/write');
const { adoptionThroughout } = require('../../../dist/projections/mended-levels');
const { noProgress } = require('../../../dist/projections/progress');
const { LEAP } = require('./market');
const { ADMINISTRATOR, DEPUTY } = require('./staff');

const AUDITOR = { name: 'Auditor', roles: ['auditor'] };

async function giveAccess(staff) {
  const token = (name, roles) => staff.send('create-token', { name, roles, expires: '2999-01-01' });
  await token(DEPUTY.name, DEPUTY.roles);
  writeFileSync('token.txt', `${(await token(AUDITOR.name, AUDITOR.roles)).secret}\n`);
  const { id } = await token('Former subscriber', ['subscriber']);
  const webhook = { id: 'fund-desk' };
  await staff.inTurn(
    ['revoke-token', { token: id, reason: 'The contract ended' }],
    ['add-webhook', { ...webhook, url: 'https://subscriber.example/notices' }],
    ['rotate-webhook-secret', webhook],
    ['remove-webhook', webhook],
  );
  await admit(
    staff.ledger,
    { issuer: 'https://sign-on.example', nameClaim: 'name', rolesClaim: 'roles' },
    { sub: '1', name: 'Analyst', roles: ['operator'], iat: Date.parse(staff.now) / 1000 },
  );
  // Only a family of an earlier format does this by itself, on its first publication.
  await staff.run('publish', (transaction) => {
    transaction.emit(adoptionThroughout(transaction.book.family('own'), 0));
    return { summary: 'Adopted.' };
  });
}

async function tick(staff, codes) {
  const live = new LiveCalculator(staff.ledger);
  await live.take([{ code: codes[0], price: '1000' }], ADMINISTRATOR);
  await live.close();
}

async function useControls(staff) {
  const controls = ['hold', 'second-person', 'need-to-know'];
  const request = async (command, body) => (await staff.send(command, body)).id;
  const token = { name: 'Visitor', roles: ['auditor'] };
  await staff.send('set-controls', { on: controls });
  await staff.send('reject', { id: await request('create-token', token), note: 'Who?' }, DEPUTY);
  await staff.send('cancel-request', { id: await request('create-token', token) });
  await staff.answer('decisions', {}, AUDITOR);
  await recordExport(staff.ledger, { actor: AUDITOR });
  await staff.importToday();
  await staff.send('publish', { alert: true });
  for (const [command, body] of [
    ['accept', { through: staff.today, reason: 'Checked against the exchange' }],
    ['set-controls', { off: controls, reason: 'The trial of the controls is over' }],
  ])
    await staff.send('approve', { id: await request(command, body) }, DEPUTY);
}

async function recover(staff) {
  const reopened = async (change) => {
    await staff.ledger.close();
    change();
    await staff.open();
  };
  const loseCommand = async (meanwhile) => {
    await reopened(() => copyFileSync('data/ledger.db', 'backup.db'));
    await staff.send('set-contact', { person: 'Member A', email: 'member@administrator.example' });
    await meanwhile?.();
    await reopened(() => copyFileSync('backup.db', 'data/ledger.db'));
  };
  await loseCommand();
  await staff.send('accept-loss', { reason: 'The disk failed, and a backup was put back' });
  await loseCommand(() => exportPack(staff.ledger, 'pack'));
  const repaired = await repairLog(staff.ledger, 'pack', noProgress);
  await staff.run('repair', recordRepair(repaired, 'pack'));
  await write(staff.ledger, { kind: 'rotate-key', reason: 'The yearly change' }, ADMINISTRATOR);
  await destroyRetiredKeys(staff.ledger);
}

const ADMINISTRATION = {
  '2025-08-19': giveAccess,
  '2025-09-11': tick,
  [LEAP]: useControls,
  '2025-09-15': recover,
};

module.exports = { ADMINISTRATION };
