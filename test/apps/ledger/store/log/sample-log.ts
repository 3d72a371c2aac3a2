import type {
  LogStore,
  SealedEvent,
  Storage,
} from '../../../../../apps/ledger/store/log/log-store';
import { openStorage } from '../../../../../apps/ledger/store/log/open-storage';
import { CHAIN_START, seal } from '../../../../../apps/ledger/store/log/seal';
import { scratch } from '../../../../support/scratch';

/** One command, with an event for each note, to follow the given events. */
export function command(before: readonly SealedEvent[], ...notes: string[]) {
  const first = (before.at(-1)?.position ?? 0) + 1;
  const cause = { command: 'take-notes', first, last: first + notes.length - 1 };
  let chain = before.at(-1)?.chain ?? CHAIN_START;
  return notes.map((note, at) => {
    const event = seal(
      {
        position: first + at,
        type: 'note-taken',
        kind: 'governance',
        date: '2019-07-01',
        format: 1,
        version: 1,
        recordedAt: '2019-07-01T06:30:00.000Z',
        actor: { name: 'Secretary', roles: ['secretary'] },
        cause,
        data: { note },
      },
      chain,
    );
    chain = event.chain;
    return event;
  });
}

/** Appends a command for each note, and returns the whole log. */
export async function appendNotes(store: LogStore, before: SealedEvent[], ...notes: string[]) {
  const log = [...before];
  for (const note of notes) {
    const events = command(log, note);
    await store.append(log.length, events);
    log.push(...events);
  }
  return log;
}

export const linesOf = (events: readonly SealedEvent[]) => events.map((event) => event.line);

export async function readAll(store: LogStore, after = 0) {
  const lines: string[] = [];
  for await (const line of store.read(after)) lines.push(line);
  return lines;
}

const opened: Storage[] = [];

afterEach(async () => {
  for (const storage of opened.splice(0)) await storage.close();
});

/** Opens a node, which is closed when the test ends. Each gets a new folder unless given one. */
export async function node(settings: { data?: string; store?: string; create?: boolean }) {
  const storage = await openStorage({ ...settings, data: settings.data ?? scratch() });
  opened.push(storage);
  return storage;
}
