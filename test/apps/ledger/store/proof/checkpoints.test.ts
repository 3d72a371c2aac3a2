import { appendFileSync, cpSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { KeyFile, newSecret } from '../../../../../apps/ledger/store/proof/key-file';
import { destroyRetiredKeys, rotateKey } from '../../../../../apps/ledger/audit/rotate-key';
import { verifyLedger } from '../../../../../apps/ledger/audit/verify/verify-ledger';
import { verifyPack } from '../../../../../apps/ledger/audit/verify/verify-pack';
import {
  isConsistent,
  isIncluded,
  leafOf,
  openCheckpoint,
} from '../../../../support/outside-auditor';
import { smallIndex } from '../../../../support/small-index';
import { refusalOf, type TestLedger } from '../../../../support/test-ledger';
import {
  eventfulLedger,
  exported,
  linesOf,
  resigned,
  withChange,
} from '../../audit/verify/records';

const keyOf = async (ledger: TestLedger) => (await ledger.answer('public-key')).content.trim();
const keyPath = ({ data }: TestLedger) => join(data, 'signing-key.pem');
const rotate = (ledger: TestLedger, lost?: string) =>
  ledger.run('rotate-key', rotateKey(ledger.ledger, 'Yearly', lost));

test('each publication is signed as it lands, with a key that is not in the store', async () => {
  const ledger = await smallIndex();
  expect(await ledger.rows('checkpoints')).toEqual([]);
  const ends = [(await ledger.publish('2019-04-16')).position, (await ledger.publish()).position];
  await ledger.import({ prices: 'date,code,close\n2019-04-23,AAA,13' });
  const key = await keyOf(ledger);
  const signed = await ledger.rows('checkpoints');
  expect(signed.map(({ note }) => openCheckpoint(note, key).size)).toEqual(ends);

  expect(statSync(keyPath(ledger)).mode & 0o777).toBe(0o600);
  const secret = readFileSync(keyPath(ledger), 'utf8').split('\n')[1]!;
  for (const name of ['ledger.db', 'ledger.db-wal'])
    expect(readFileSync(join(ledger.data, name)).includes(secret)).toBe(false);
});

test('proofs hold against the signed checkpoints, also at an earlier size', async () => {
  const ledger = await eventfulLedger();
  const key = await keyOf(ledger);
  const heads = (await ledger.rows('checkpoints')).map(({ note }) => openCheckpoint(note, key));
  const pathOf = ({ details }: any) =>
    details.path.map((hash: string) => Buffer.from(hash, 'base64'));
  expect(heads).toHaveLength(4);
  for (const later of heads) {
    const size = String(later.size);
    const proof = await ledger.answer('inclusion-proof', { position: '7', size });
    expect(JSON.parse(proof.details.event).position).toBe(7);
    expect(isIncluded(leafOf(proof.details.event), 6, later.size, pathOf(proof), later.root)).toBe(
      true,
    );
    const link = await ledger.answer('consistency-proof', { earlier: `${heads[0]!.size}`, size });
    expect(isConsistent(heads[0]!, later, pathOf(link))).toBe(true);
  }
  for (const given of [
    { position: '0' },
    { position: '9', size: '8' },
    { position: '1', size: '999' },
  ])
    expect((await refusalOf(ledger.answer('inclusion-proof', given))).code).toBe('bad-parameter');
});

test('a key that cannot be used holds up no publication', async () => {
  const ledger = await smallIndex();
  writeFileSync(keyPath(ledger), 'Not a key');
  expect((await ledger.publish()).warnings.join()).toContain('No checkpoint was signed');
  expect((await ledger.column('published')).at(-1)).toBe('1125.00');
  expect((await refusalOf(ledger.answer('checkpoint'))).code).toBe('signing-key-unusable');
  const misspelt = new KeyFile(ledger.data, join(ledger.data, 'none.pem'));
  expect((await refusalOf(() => misspelt.read())).message).toContain('cannot be read');
});

describe('rotation', () => {
  it('carries trust from a pinned key to its successors, and destroys the old key', async () => {
    const ledger = await smallIndex();
    const first = await keyOf(ledger);
    await rotate(ledger);
    await rotate(ledger);
    await destroyRetiredKeys(ledger.ledger);
    expect(new KeyFile(ledger.data).read()).toHaveLength(1);
    const verdict = await verifyPack(await exported(ledger), { keys: [first] });
    expect(verdict.keys).toEqual([await keyOf(ledger)]);
    expect(verdict.keys).not.toContain(first);
  });

  it('lets the retired key sign nothing later, and nobody forge a handover', async () => {
    const ledger = await smallIndex();
    await keyOf(ledger);
    const [old] = new KeyFile(ledger.data).read();
    await rotate(ledger);
    const pack = await exported(ledger);
    expect((await refusalOf(verifyPack(resigned(pack, linesOf(pack), old)))).code).toBe(
      'key-retired',
    );
    const { lines } = withChange(
      pack,
      'signing-key-rotated',
      ({ data }) => (data.successor += 'x'),
    );
    expect((await refusalOf(verifyPack(resigned(pack, lines)))).code).toBe('bad-signature');

    new KeyFile(ledger.data).write([old!]);
    expect((await ledger.publish()).warnings.join()).toContain('retired');
  });

  it('takes a successor that was handed out beforehand', async () => {
    const ledger = await smallIndex();
    await keyOf(ledger);
    appendFileSync(keyPath(ledger), newSecret().export({ format: 'pem', type: 'pkcs8' }));
    cpSync(keyPath(ledger), join(ledger.data, 'handed-out.pem'));
    await rotate(ledger);
    cpSync(join(ledger.data, 'handed-out.pem'), keyPath(ledger));
    expect((await ledger.publish()).warnings).toEqual([]);
    expect((await verifyLedger(ledger.ledger)).keys).toEqual([await keyOf(ledger)]);
  });

  it('retires a lost key, whose pin then vouches for nothing new', async () => {
    const ledger = await smallIndex();
    await ledger.publish();
    const lost = await keyOf(ledger);
    expect((await refusalOf(rotate(ledger, lost))).code).toBe('bad-key');
    rmSync(keyPath(ledger));
    await rotate(ledger, lost);
    await verifyLedger(ledger.ledger, { keys: [await keyOf(ledger)] });
    expect((await refusalOf(verifyLedger(ledger.ledger, { keys: [lost] }))).code).toBe(
      'key-not-trusted',
    );
  });
});
