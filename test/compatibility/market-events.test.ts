import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { brotliDecompressSync } from 'node:zlib';
import { scratch } from '../support/scratch';
import { testLedger } from '../support/test-ledger';

/**
 * The first release made this ledger, and published 3 July 2019 wrongly for three indices.
 *
 * - `paid` holds a share that went from $8 to $10 as a call of $2 fell due.
 * - `spun` took in a spin-off at $2 on its ex-date. It had closed at $1 the day before.
 * - `ftse-all` opened with 900 CCC, already net of a buy-back of 100, and 1,000 DDD, all at $10. CCC doubled.
 */
test('events that the first release misapplied verify as published, and are then restated', async () => {
  const file = readFileSync(join(__dirname, 'method-1/market-events.db.br'));
  const data = scratch({ 'ledger.db': brotliDecompressSync(file) });
  const ledger = await testLedger({ now: '2019-07-04T08:00:00.000Z', data });
  const official = async (id: string) => (await ledger.rows('levels', { id })).at(-1).published;
  const state = async () => [
    (await ledger.answer('verify')).details.sound,
    ...(await Promise.all(['paid', 'spun', 'ftse-all'].map(official))),
  ];

  expect(await state()).toEqual([true, '1250.00', '1111.11', '1444.44']);
  await ledger.recalculate();
  // 28,000 ÷ 19
  expect(await state()).toEqual([true, '1000.00', '1000.00', '1473.68']);
});
