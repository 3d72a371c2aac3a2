import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { fillDemo } from '../../apps/demo/demo';
import { exchangeMoment } from '../../domain/calendar/exchange-time';
import { madeOnce } from './made-once';
import { scratch } from './scratch';
import { testLedger } from './test-ledger';

/** A smaller market than the command's, which leaves every episode in place. */
const companies = 80;

/** A copy of the demo as it is made at a moment, by default on Easter Sunday 2025. */
export async function smallDemo(now = exchangeMoment('2025-04-20', '12:00')) {
  const made = await madeOnce(`demo-${Date.parse(now)}`, (folder) =>
    fillDemo(join(folder, 'data'), now, { companies }),
  );
  const data = join(scratch(), 'data');
  cpSync(join(made, 'data'), data, { recursive: true });
  return testLedger({ data, now });
}
