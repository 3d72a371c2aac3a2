import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Moment } from '../../domain/calendar/moment';
import { Refusal } from '../../domain/refusal';
import { isLitter } from '../ledger/intake/files/open-files';
import { Ledger } from '../ledger/store/ledger';
import { noProgress } from '../../projections/progress';
import { plural } from '../../domain/wording';
import { DEMO_FAMILIES } from './families';
import { recordHistory, type DemoSettings } from './history';
import { DemoClock, Office } from './office';
import { timetableAt } from './timetable';

/** Enough for the largest indices to leave some companies out. */
const COMPANIES = 400;
const LOG_FILE = 'ledger.db';
/** Where the demo is made, inside the data folder. One that was cut short leaves only this behind. */
const WORKSHOP = 'demo-in-progress';

/** Fills an empty data folder with a generated history that ends at `now`. The log is always embedded. */
export async function fillDemo(
  data: string,
  now: Moment,
  { companies = COMPANIES, progress = noProgress, controls }: Partial<DemoSettings> = {},
): Promise<string> {
  const initialised = await requireEmpty(data);
  const context = join(data, WORKSHOP);
  const [inbox, made] = [join(context, 'inbox'), join(context, 'data')];
  const timetable = timetableAt(now);
  const clock = new DemoClock();
  rmSync(context, { recursive: true, force: true });
  mkdirSync(inbox, { recursive: true });
  try {
    // A server may have an initialised ledger open, so that one is filled where it lies.
    const ledger = await Ledger.open({
      data: initialised ? data : made,
      create: true,
      clock: clock.read,
    });
    const events = await recordHistory(new Office(ledger, clock, inbox), timetable, {
      companies,
      progress,
      controls,
    })
      .then(async () => (await ledger.view()).book.head)
      .finally(() => ledger.close());
    if (!initialised) moveIn(made, data);
    return [
      `${data} now holds a demo of ${plural(events, 'event')}. Its market, people and decisions are all generated.`,
      `Families: ${DEMO_FAMILIES.map(({ id }) => id).join(', ')}, published from ${timetable.base} to ${timetable.last}.`,
    ].join('\n');
  } finally {
    rmSync(context, { recursive: true, force: true });
  }
}

/** Says whether the folder has a ledger, which must then be without events. */
async function requireEmpty(data: string): Promise<boolean> {
  const refusal = (why: string): Refusal =>
    new Refusal('folder-not-empty', `The demo needs an empty folder, and ${data} ${why}.`, {
      sort: 'conflict',
      remedy: 'Nothing was changed. Name a new folder: index-ledger demo --data ./demo-data',
    });
  if (!existsSync(data)) return false;
  if (!statSync(data).isDirectory()) throw refusal('is a file');
  const names = readdirSync(data).filter((name) => name !== WORKSHOP && !isLitter(name));
  if (!names.includes(LOG_FILE)) {
    if (names.length > 0) throw refusal(`holds ${names[0]}`);
    return false;
  }
  const ledger = await Ledger.open({ data });
  const { book } = await ledger.view().finally(() => ledger.close());
  if (book.head > 0) throw refusal(`has a ledger of ${plural(book.head, 'event')}`);
  return true;
}

/** The log goes last: until it is there, the folder has no ledger. */
function moveIn(from: string, to: string): void {
  const others = readdirSync(from).filter((name) => name !== LOG_FILE);
  for (const name of [...others, LOG_FILE]) renameSync(join(from, name), join(to, name));
}
