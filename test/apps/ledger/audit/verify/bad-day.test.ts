import { verifyPack } from '../../../../../apps/ledger/audit/verify/verify-pack';
import { write } from '../../../../../apps/ledger/writes/write';
import type { Actor } from '../../../../../domain/event';
import { governed } from '../../../../support/committee';
import { STAFF } from '../../../../support/test-ledger';
import { exported } from './records';

const SECOND: Actor = { ...STAFF, name: 'Second admin' };
const WRONG = { reason: 'misapplied', note: 'A typing error' } as const;
const offer = (percent: number) => ({
  'company-events': `date,code,event,percent\n2019-04-03,BBB,unconditional-takeover,${percent}`,
});

it('verifies requests of commands that always wait, however they are settled', async () => {
  const fam = await governed('custom');
  const send = (actor: Actor, command: string, body: object) =>
    write(fam.ledger, { kind: 'command', command, body }, actor);
  await fam.publish('2019-04-02');
  await send(STAFF, 'create-token', { name: SECOND.name, roles: SECOND.roles });
  await send(STAFF, 'set-controls', { on: ['second-person'] });
  const appoint = (person: string) =>
    send(STAFF, 'appoint-member', { body: 'committee', person, from: '2019-04-03' });

  await send(SECOND, 'approve', { id: (await appoint('Member C')).id });
  await send(SECOND, 'reject', { id: (await appoint('Member D')).id, note: 'Not elected' });
  const token = await send(STAFF, 'create-token', { name: 'Auditor', roles: ['auditor'] });
  await send(SECOND, 'approve', { id: token.id });
  expect(await appoint('Member E')).toMatchObject({ waiting: true });
  await expect(verifyPack(await exported(fam))).resolves.toBeDefined();
});

it('verifies a postponed removal that a correction has made lapse', async () => {
  const fam = await governed('ftse-asfa');
  await fam.publish('2019-04-02');
  await fam.import(offer(90));
  await fam.decide({
    action: 'postpone-change',
    code: 'BBB',
    date: '2019-04-04',
    until: '2019-04-12',
  });
  const { summary } = await fam.import(offer(9), WRONG);
  expect(summary).toMatch(/Removed from 12 April 2019: BBB Ltd \(BBB\) leaves .*All-Share/);
  await fam.publish('2019-04-17');
  await expect(verifyPack(await exported(fam))).resolves.toBeDefined();
});
