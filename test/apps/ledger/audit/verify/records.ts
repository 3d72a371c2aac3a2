import { generateKeyPairSync } from 'node:crypto';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { canonicalJson } from '../../../../../domain/canonical-json';
import { exportPack } from '../../../../../apps/ledger/audit/pack/export-pack';
import { Checkpoint } from '../../../../../apps/ledger/store/proof/checkpoint';
import { SigningKey } from '../../../../../apps/ledger/store/proof/keys';
import { leafOf, rootOf } from '../../../../support/outside-auditor';
import { scratch } from '../../../../support/scratch';
import { smallIndex } from '../../../../support/small-index';
import type { TestLedger } from '../../../../support/test-ledger';

const close = (row: string) => ({ prices: `date,code,close\n${row}` });

/**
 * The small index after two publications, a paper, a restatement, a level left standing and one
 * more publication. Its last command, an import, is under no checkpoint.
 */
export async function eventfulLedger() {
  const ledger = await smallIndex({ policy: 'materiality' });
  await ledger.publish('2019-04-16');
  ledger.setClock('2019-04-18T08:00:00Z');
  await ledger.publish();
  await ledger.record({ command: 'attach-paper', name: 'offer.txt', content: btoa('An offer') });
  await ledger.import(close('2019-04-17,BBB,23'), { reason: 'price', note: 'Revised' });
  await ledger.recalculate();
  await ledger.import(close('2019-04-18,BBB,21.004'), { reason: 'price', note: 'Slight' });
  await ledger.recalculate();
  ledger.setClock('2019-04-23T08:00:00Z');
  await ledger.import(close('2019-04-23,AAA,13'));
  await ledger.publish();
  await ledger.import(close('2019-04-24,AAA,14'));
  return ledger;
}

export async function exported({ ledger }: Pick<TestLedger, 'ledger'>) {
  const folder = join(scratch(), 'pack');
  await exportPack(ledger, folder);
  return folder;
}

export const fileOf = (pack: string, name: string) => readFileSync(join(pack, name), 'utf8');
export const linesOf = (pack: string) => fileOf(pack, 'events.jsonl').split('\n').slice(0, -1);
export const asFile = (lines: string[]) => lines.map((line) => `${line}\n`).join('');

/** A copy of a folder, with some files replaced. */
export function copyWith(folder: string, files: Record<string, string> = {}) {
  const copy = scratch();
  cpSync(folder, copy, { recursive: true });
  for (const [name, text] of Object.entries(files)) writeFileSync(join(copy, name), text);
  return copy;
}

/** What someone with a key can do: other lines, under hashes and a signature that all hold. */
export function resigned(
  pack: string,
  lines: string[],
  secret = generateKeyPairSync('ed25519').privateKey,
) {
  const origin = fileOf(pack, 'checkpoint').split('\n')[0]!;
  const [key, leaves] = [new SigningKey(origin, secret), lines.map(leafOf)];
  return copyWith(pack, {
    'events.jsonl': asFile(lines),
    leaves: asFile(leaves.map((leaf) => leaf.toString('hex'))),
    key: `${key.verifier.text}\n`,
    checkpoint: Checkpoint.sign({ origin, size: lines.length, root: rootOf(leaves) }, key).note,
  });
}

/** Changes the last event of a type, and gives the new lines and that event's position. */
export function withChange(pack: string, type: string, change: (event: any) => unknown) {
  const events = linesOf(pack).map((line) => JSON.parse(line));
  const at = events.findLastIndex((event) => event.type === type);
  change(events[at]);
  return { lines: events.map(canonicalJson), position: at + 1 };
}
