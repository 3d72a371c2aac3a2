import { openStorage } from '../../apps/ledger/store/log/open-storage';

/** Every event in a data folder's log, as it is stored. */
export async function loggedEvents(data: string): Promise<any[]> {
  const storage = await openStorage({ data });
  const events: unknown[] = [];
  for await (const line of storage.store.read(0)) events.push(JSON.parse(line));
  await storage.close();
  return events;
}
