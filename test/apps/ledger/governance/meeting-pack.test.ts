import { previewGrids } from '../../../../apps/ledger/governance/papers/meeting-pack';
import { controlled, MOTION, OPERATOR, PRICE_ERROR, SECRETARY } from '../approvals/controlled';

test.each([
  ['restate', 'Restated'],
  ['decline-restatement', 'Not restated'],
])('a pack shows each published level that a motion to %s settles', async (action, change) => {
  const ledger = await controlled([]);
  await ledger.upload(
    OPERATOR,
    { 'prices.csv': 'date,code,close\n2019-04-16,AAA,13\n' },
    PRICE_ERROR,
  );
  const motion = { id: 'levels', body: 'committee', ...MOTION, actions: [{ action }], for: 'all' };
  const { table } = await ledger.send(SECRETARY, 'pass-resolution', motion, { preview: true });
  const rows = previewGrids(await ledger.ledger.view(), table.rows).flatMap((grid) => grid.rows);
  // (13 × 100 + 20 × 50) ÷ 2.
  expect(rows).toContainEqual([
    expect.stringContaining('price'),
    change,
    '',
    '1,050.00',
    '1,150.00',
  ]);
});
