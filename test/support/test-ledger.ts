import { join } from 'node:path';
import { prepareBatch } from '../../apps/ledger/catalogue/prepare';
import { prepareImport } from '../../apps/ledger/facts/imports/import-files';
import { filesOfFolder } from '../../apps/ledger/facts/imports/import-folder';
import { Ledger } from '../../apps/ledger/store/ledger';
import { ask } from '../../apps/ledger/core/ask';
import { QUERIES } from '../../apps/ledger/catalogue/queries';
import { transact, type Work } from '../../apps/ledger/core/transact';
import type { Actor, Correction } from '../../domain/event';
import { Refusal } from '../../domain/refusal';
import { scratch } from './scratch';
import { inAdvance } from './in-advance';

export const STAFF: Actor = { name: 'Administrator', roles: ['admin', 'operator', 'secretary'] };

const opened: Ledger[] = [];
afterAll(() => Promise.all(opened.map((ledger) => ledger.close())));

/** A ledger in this process, with a clock that the test sets. */
export async function testLedger({
  now = '2020-01-06T07:00:00.000Z',
  data = join(scratch(), 'data'),
  store = undefined as string | undefined,
  /** Refuse closes and levels for days that the clock has not reached, as the product does. */
  punctual = false,
} = {}) {
  const ledger = await Ledger.open({ data, store, create: true, clock: () => now });
  opened.push(ledger);
  const run = (command: string, work: Work, actor = STAFF) =>
    transact(ledger, { command, actor }, (each) => work(punctual ? each : inAdvance(each)));
  const record = async (document: unknown, actor = STAFF) =>
    run('record', prepareBatch(document, actor), actor);
  const answer = async (
    name: string,
    { knownAt, ...given }: Record<string, any> = {},
    actor = STAFF,
  ): Promise<any> =>
    (await ask(ledger, await QUERIES[name]!(), { actor, given, knownAt: knownAt?.toString() }))
      .answer;

  return {
    ledger,
    data,
    /** Runs any work as one command, to emit events directly. */
    run,
    /** One command body or a list, each with `command`. Work left undone is a refusal here. */
    record,
    answer,
    setClock: (moment: string) => void (now = new Date(moment).toISOString()),
    head: async () => (await ledger.view()).book.head,
    define: (...definitions: object[]) => record({ command: 'define', definitions }),
    /** CSV texts by kind, recorded as one import. Each line's indentation is dropped. */
    async import(texts: Record<string, string>, correction?: Correction) {
      const files = Object.entries(texts).map(([kind, text]) => [
        `${kind}.csv`,
        `${text.trim().replace(/^ +/gm, '')}\n`,
      ]);
      return run(
        'import',
        await prepareImport({ ...filesOfFolder(scratch(Object.fromEntries(files))), correction }),
      );
    },
    publish: (through?: string) => record({ command: 'publish', through }),
    recalculate: (decision?: string) => record({ command: 'recalculate', decision }),
    /** A query's rows. `knownAt` may be among the parameters. */
    rows: async (name: string, given?: Record<string, any>, actor = STAFF): Promise<any[]> =>
      (await answer(name, given, actor)).rows,
  };
}

export type TestLedger = Awaited<ReturnType<typeof testLedger>>;

/** The refusal that some work meets. Fails if it meets none. */
export async function refusalOf(work: Promise<unknown> | (() => unknown)): Promise<Refusal> {
  try {
    await (typeof work === 'function' ? work() : work);
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
  throw new Error('Expected a refusal');
}
