import { mkdirSync, readdirSync, rmSync, symlinkSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { exportPack } from '../../../../../apps/ledger/audit/pack/export-pack';
import { restorePack } from '../../../../../apps/ledger/audit/pack/restore-pack';
import { KeyFile } from '../../../../../apps/ledger/store/proof/key-file';
import { verifyLedger } from '../../../../../apps/ledger/audit/verify/verify-ledger';
import { verifyPack } from '../../../../../apps/ledger/audit/verify/verify-pack';
import { leafOf, openCheckpoint, rootOf } from '../../../../support/outside-auditor';
import { scratch } from '../../../../support/scratch';
import { smallIndex } from '../../../../support/small-index';
import { refusalOf, testLedger } from '../../../../support/test-ledger';
import {
  asFile,
  copyWith,
  eventfulLedger,
  exported,
  fileOf,
  linesOf,
  resigned,
  withChange,
} from './records';

let ledger: Awaited<ReturnType<typeof eventfulLedger>>;
let pack: string;
let lines: string[];

beforeAll(async () => {
  ledger = await eventfulLedger();
  pack = await exported(ledger);
  lines = linesOf(pack);
});

const failureOf = (folder: string, anchors = {}) => refusalOf(verifyPack(folder, anchors));
const named = ({ message }: Error) => Number(/^Event (\d+) /.exec(message)?.[1]);

describe('export', () => {
  it("gives a checkpoint that another party's tools can check against the lines", async () => {
    const head = await ledger.head();
    expect(openCheckpoint(fileOf(pack, 'checkpoint'), fileOf(pack, 'key'))).toEqual({
      size: head,
      root: rootOf(lines.map(leafOf)),
    });
    // Five days of one variant were published, and one of them restated.
    expect(await verifyPack(pack)).toMatchObject({ events: head, levels: 5, restatedLevels: 1 });
    const [paper] = readdirSync(join(pack, 'attachments'));
    expect(fileOf(pack, `attachments/${paper}`)).toBe('An offer');
  });

  it.each([
    ['an empty ledger', () => testLedger()],
    ['one that has never published', () => smallIndex()],
  ])('works on %s, and records nothing', async (_, make) => {
    const other = await make();
    const events = await other.head();
    expect(await verifyPack(await exported(other))).toMatchObject({ events, levels: 0 });
    expect(await other.head()).toBe(events);
  });

  it('replaces only a pack that it extends', async () => {
    const folder = scratch({ 'notes.txt': 'Kept' });
    await exportPack(ledger.ledger, folder, '2019-04-18T07:30:00Z');
    const since = fileOf(folder, 'checkpoint');
    await exportPack(ledger.ledger, folder);
    expect((await verifyPack(folder, { since })).since).toBeLessThan(lines.length);
    for (const other of [await smallIndex(), await smallIndex({ name: 'Another' })])
      expect((await refusalOf(exportPack(other.ledger, folder))).code).toBe('folder-in-use');
    expect(linesOf(folder)).toEqual(lines);
    expect(readdirSync(folder).sort().join()).toBe(
      'attachments,checkpoint,events.jsonl,key,leaves,notes.txt',
    );
  });
});

describe('an edited pack', () => {
  const edits: Record<string, (at: number, n: number) => string[]> = {
    changed(at, n) {
      const line = lines[at]!;
      const place = n % line.length;
      const other = line[place] === '7' ? '8' : '7';
      return lines.with(at, line.slice(0, place) + other + line.slice(place + 1));
    },
    removed: (at) => lines.toSpliced(at, 1),
    swapped(at, n) {
      const other = at + 1 + (n % (lines.length - at - 1));
      return lines.with(at, lines[other]!).with(other, lines[at]!);
    },
    truncated: (at) => lines.slice(0, at),
    'pushed down': (at) => lines.toSpliced(at, 0, lines.at(-1)!),
    'given a Windows line end': (at) => lines.with(at, `${lines[at]}\r`),
  };

  it.each(Object.keys(edits))('names the event that was %s', (edit) =>
    fc.assert(
      fc.asyncProperty(fc.nat(lines.length - 2), fc.nat(), async (at, n) => {
        const edited = copyWith(pack, { 'events.jsonl': asFile(edits[edit]!(at, n)) });
        expect(named(await failureOf(edited))).toBe(at + 1);
        // Without the list of leaves it is still caught, if not always placed.
        rmSync(join(edited, 'leaves'));
        expect((await failureOf(edited)).sort).toBe('damaged');
      }),
      { seed: 6962, numRuns: 12 },
    ),
  );

  it('names a last event that is missing, cut short or followed by another', async () => {
    const whole = asFile(lines);
    for (const [text, position] of [
      [asFile(lines.slice(0, -1)), lines.length],
      [whole.slice(0, -1), lines.length],
      [`${whole}\n`, lines.length + 1],
      [`${whole}${lines[0]}\n`, lines.length + 1],
    ] as const)
      expect(named(await failureOf(copyWith(pack, { 'events.jsonl': text })))).toBe(position);
  });

  it.each(['checkpoint', 'key', 'leaves'])('fails wherever %s is changed', async (name) => {
    const [text, copy] = [fileOf(pack, name), copyWith(pack)];
    for (let at = 0; at < Math.min(text.length, 200); at += 3) {
      const other = text[at] === '1' ? '2' : '1';
      writeFileSync(join(copy, name), text.slice(0, at) + other + text.slice(at + 1));
      expect((await failureOf(copy)).sort).toBe('damaged');
    }
  });

  it('names the event whose attachment is altered or missing', async () => {
    const { position } = withChange(pack, 'paper-attached', () => undefined);
    const paper = `attachments/${readdirSync(join(pack, 'attachments'))[0]}`;
    const copy = copyWith(pack, { [paper]: 'A better offer' });
    expect(named(await failureOf(copy))).toBe(position);
    rmSync(join(copy, paper));
    expect(named(await failureOf(copy))).toBe(position);
  });
});

describe('a history that was rewritten and signed again', () => {
  const rewritten = () =>
    withChange(pack, 'paper-attached', ({ actor }) => (actor.name = 'Another'));

  it("passes alone, and fails against an earlier checkpoint, even under the ledger's key", async () => {
    const forged = resigned(pack, rewritten().lines, new KeyFile(ledger.data).read()[0]);
    await verifyPack(forged, { keys: [fileOf(pack, 'key').trim()] });
    const notes = (await ledger.rows('checkpoints')).map(({ note }) => note);
    // The first two checkpoints are from before the paper was attached.
    await verifyPack(forged, { since: notes[1] });
    expect((await failureOf(forged, { since: notes[2] })).code).toBe('history-rewritten');
  });

  it('fails against a pinned key, under any other', async () => {
    const keys = [fileOf(pack, 'key').trim()];
    expect((await failureOf(resigned(pack, rewritten().lines), { keys })).code).toBe(
      'key-not-trusted',
    );
  });

  it('fails against an earlier checkpoint if it was only shortened', async () => {
    const since = fileOf(pack, 'checkpoint').replaceAll('\n', '\r\n');
    expect(named(await failureOf(resigned(pack, lines.slice(0, -1)), { since }))).toBe(
      lines.length,
    );
  });
});

describe('a hostile pack', () => {
  it.each<[string, string, (event: any) => unknown]>([
    ['event-malformed', 'family-defined', (event) => (event.family = '../../outside')],
    ['event-malformed', 'family-defined', ({ data }) => (data.definition.id = '../../outside')],
    ['event-malformed', 'closes-reported', (event) => (event.kind = 'governance')],
    [
      'event-malformed',
      'closes-reported',
      (event) => (event.recordedAt = '2019-01-01T00:00:00.000Z'),
    ],
    ['event-malformed', 'closes-reported', (event) => (event.cause.first = 1)],
    ['event-malformed', 'closes-reported', (event) => delete event.actor],
    ['event-malformed', 'security-listed', ({ data }) => (data.security = 2e9)],
    ['replay-failed', 'levels-published', ({ data }) => (data.levels = null)],
    ['replay-failed', 'levels-published', (event) => (event.family = 'unknown')],
    ['paper-damaged', 'paper-attached', ({ data }) => (data.sha256 = '../checkpoint')],
  ])('gets %s for a bad %s event (%#)', async (code, type, change) => {
    const { lines: changed, position } = withChange(pack, type, change);
    const failure = await failureOf(resigned(pack, changed));
    expect([failure.code, named(failure)]).toEqual([code, position]);
  });

  it.each(['null', '[]', '{"b":1,"a":2}', `${'['.repeat(200_000)}${']'.repeat(200_000)}`])(
    'gets a clear failure for a signed line that is no event (%#)',
    async (line) => expect(named(await failureOf(resigned(pack, [line])))).toBe(1),
  );

  it('is not read beyond a limit, or through a link', async () => {
    const endless = copyWith(pack, { 'events.jsonl': '' });
    truncateSync(join(endless, 'events.jsonl'), 2 ** 27);
    expect((await failureOf(endless)).message).toBe('Event 1 is cut short, or over 64 MiB.');
    for (const name of ['events.jsonl', 'checkpoint', 'key', 'leaves']) {
      const copy = copyWith(pack);
      rmSync(join(copy, name));
      symlinkSync(join(pack, name), join(copy, name));
      expect((await failureOf(copy)).message).toContain('not a plain file');
      rmSync(join(copy, name));
      mkdirSync(join(copy, name));
      expect((await failureOf(copy)).message).toContain('not a plain file');
    }
    expect((await failureOf(join(pack, 'key'))).code).toBe('no-pack');
  });
});

describe('restore', () => {
  it('gives a ledger with the same root and answers, which can go on', async () => {
    const restored = await testLedger({ now: '2019-04-24T08:00:00.000Z' });
    await restorePack(restored.ledger, pack, await verifyPack(pack));
    const again = await exported(restored);
    for (const name of ['events.jsonl', 'checkpoint'])
      expect(fileOf(again, name)).toBe(fileOf(pack, name));
    for (const knownAt of [undefined, '2019-04-18T07:30:00Z']) {
      const given = { id: 'two', knownAt };
      expect(await restored.rows('levels', given)).toEqual(await ledger.rows('levels', given));
    }
    await restored.publish();
    const since = fileOf(pack, 'checkpoint');
    expect(await verifyLedger(restored.ledger, { since })).toMatchObject({ levels: 6 });
  });

  it('refuses a ledger that has events, and a pack that has changed since it was checked', async () => {
    const verdict = await verifyPack(pack);
    const refusal = await refusalOf(restorePack((await smallIndex()).ledger, pack, verdict));
    expect(refusal.code).toBe('ledger-not-empty');

    const empty = await testLedger();
    const { lines: changed } = withChange(
      pack,
      'closes-reported',
      ({ data }) => (data.closes = '1'),
    );
    await refusalOf(
      restorePack(empty.ledger, copyWith(pack, { 'events.jsonl': asFile(changed) }), verdict),
    );
    expect(await empty.head()).toBe(0);
  });
});
