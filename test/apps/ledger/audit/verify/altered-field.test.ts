import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { verifyPack } from '../../../../../apps/ledger/audit/verify/verify-pack';
import { write } from '../../../../../apps/ledger/writes/write';
import { canonicalJson } from '../../../../../domain/canonical-json';
import type { Actor } from '../../../../../domain/event';
import { SeededRandom } from '../../../../../domain/generation/seeded-random';
import { governed } from '../../../../support/committee';
import { EXCLUDE, REASONS } from '../../../../support/memory/committee';
import { STAFF } from '../../../../support/test-ledger';
import { exported, linesOf, resigned } from './records';

const ALTERATIONS = Number(process.env.ALTERATIONS ?? 60);
const TYPES = ['decision-made', 'vote-cast', 'approval-requested', 'request-approved'];

const SECRETARY: Actor = { name: 'Secretary', roles: ['secretary'] };
const member = (name: string): Actor => ({ name, roles: ['member'] });

/** A routine removal, a decision that the chair confirms, and one by the members' own votes. */
async function controlledLedger() {
  const fam = await governed('ftse-asfa');
  const send = (actor: Actor, command: string, body: object) =>
    write(fam.ledger, { kind: 'command', command, body }, actor);
  await fam.publish('2019-04-02');
  await fam.import({
    'company-events': 'date,code,event,percent\n2019-04-03,BBB,unconditional-takeover,90',
  });
  await send(STAFF, 'create-token', { name: 'Second admin', roles: ['admin'] });
  await send(STAFF, 'set-controls', { on: ['second-person'] });

  const { id } = await send(SECRETARY, 'pass-resolution', {
    ...{
      ...REASONS,
      id: 'entered',
      body: 'committee',
      for: ['Chair', 'Deputy', 'Member A'],
      against: ['Member B'],
    },
    actions: [
      EXCLUDE,
      { action: 'set-shares', code: 'AAA', effective: '2019-04-15', shares: '900000000' },
    ],
  });
  await send(member('Chair'), 'approve', { id, note: 'As it was voted' });

  const present = ['Chair', 'Member A', 'Member C'];
  const actions = [{ action: 'set-iwf', code: 'AAA', effective: '2019-04-16', iwf: '0.5' }];
  await send(SECRETARY, 'schedule-meeting', { id: 'april', body: 'committee', date: '2019-04-03' });
  await send(SECRETARY, 'record-attendance', { meeting: 'april', present });
  await send(SECRETARY, 'propose-item', { ...REASONS, id: 'own', meeting: 'april', actions });
  for (const name of present) await send(member(name), 'cast-vote', { item: 'own', vote: 'for' });
  await send(SECRETARY, 'decide-item', { item: 'own' });
  await fam.publish('2019-04-17');
  return fam;
}

function leavesOf(value: any, path: string[]): string[][] {
  if (typeof value !== 'object') return [path];
  return Object.entries(value).flatMap(([name, each]) => leavesOf(each, [...path, name]));
}

/** Another value of the same form. */
function altered(value: any) {
  if (typeof value !== 'string') return typeof value === 'number' ? value + 1 : !value;
  const others = { for: 'against', against: 'for', carried: 'lost', add: 'remove', remove: 'add' };
  return others[value] ?? (/^\d{4}-/.test(value) ? value.replace('2019', '2020') : `${value}1`);
}

/** The manual's table, as `type field`. */
function unprovable(): string[] {
  const guide = readFileSync(join(__dirname, '../../../../../docs/auditor/proofs.md'), 'utf8');
  const rows = guide.split('## What cannot be proved')[1]!.split('\n## ')[0]!.split('\n');
  const names = (cell = '') => [...cell.matchAll(/`([^`]+)`/g)].map(([, name]) => name);
  return rows.flatMap((row) => {
    const [, events, fields] = row.split('|');
    const types = names(events).length > 0 ? names(events) : [events?.trim()];
    return types.flatMap((type) => names(fields).map((field) => `${type} ${field}`));
  });
}

test('one altered field is named by verify, or is listed in the manual as unprovable', async () => {
  const pack = await exported(await controlledLedger());
  expect(await verifyPack(pack)).toMatchObject({ decisions: 2, uncheckedRuns: 0 });
  const lines = linesOf(pack);
  const fields = lines
    .map((line) => JSON.parse(line))
    .filter(
      ({ type, data }) =>
        TYPES.includes(type) || (data.basis && data.basis.clause !== 'Opening members'),
    )
    .flatMap(({ position, date, family, actor, data }) =>
      leavesOf({ date, ...(family && { family }), actor, data }, []).map((path) => ({
        position,
        path,
      })),
    );
  const listed = unprovable();
  const random = new SeededRandom(17);
  const unnoticed: string[] = [];
  for (let done = 0; done < ALTERATIONS && fields.length > 0; done++) {
    const [{ position, path }] = fields.splice(Math.floor(random.between(0, fields.length)), 1);
    const event = JSON.parse(lines[position - 1]!);
    const holder = path.slice(0, -1).reduce((value, name) => value[name], event);
    holder[path.at(-1)!] = altered(holder[path.at(-1)!]);
    const forged = resigned(pack, lines.with(position - 1, canonicalJson(event)));
    const said = await verifyPack(forged).then(
      () => 'It passed',
      ({ message }) => message,
    );
    if (new RegExp(`event ${position}\\b`, 'i').test(said)) continue;

    const field = path.filter((name) => name !== 'data' && !/^\d+$/.test(name)).join('.');
    const kinds = [
      event.type,
      'Any',
      event.data.basis?.decision ?? (event.data.basis && 'A routine change'),
    ];
    const isListed = kinds.some((kind) =>
      listed.some((each) => `${kind} ${field}.`.startsWith(`${each}.`)),
    );
    if (!isListed) unnoticed.push(`${position} ${event.type} ${field}: ${said}`);
  }
  expect(unnoticed).toEqual([]);
}, 120_000);
