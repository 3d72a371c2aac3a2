import { ledgerWith } from '../../../support/ledger-with';
import { commands } from '../../../support/memory/commands';
import { history } from '../../../support/memory/history';
import { refusalOf } from '../../../support/refusal-of';

test('a history in memory records what a stored ledger records', async () => {
  const pair = history({ now: '2019-07-02T08:00:00.000Z' });
  const levels = () => pair.levelsOf('pair').map(({ level, published }) => [level, published]);
  pair.define({ id: 'pair', rulebook: 'custom', base: { date: '2019-06-28', value: '1000' } });
  pair.import({
    securities: 'code,name\nAAA,"A, Limited"\nBBB,B Limited',
    shares: 'date,code,shares\n2019-06-28,AAA,100\n2019-06-28,BBB,100',
    constituents: 'date,index,code\n2019-06-28,pair,AAA\n2019-06-28,pair,BBB',
    prices: `date,code,close
      2019-06-28,AAA,10.00
      2019-06-28,BBB,20
      2019-07-01,AAA,12
      2019-07-01,BBB,21`,
  });
  pair.publish();
  expect(levels().at(-1)).toEqual(['1100.00', '1100.00']);

  const revised = { prices: 'date,code,close\n2019-06-28,AAA,20' };
  expect(refusalOf(() => pair.import(revised)).code).toBe('contradicts-record');
  pair.import(revised, { reason: 'price', note: 'A revised close' });
  expect(levels().at(-1)).toEqual(['825.00', '1100.00']);
  pair.recalculate();
  expect(levels().at(-1)).toEqual(['825.00', '825.00']);

  const members = [{ person: 'Chair', office: 'chair' }];
  const [id, body] = ['removal', 'committee'];
  pair.record({
    command: 'establish-body',
    id: body,
    families: ['pair'],
    from: '2019-06-28',
    members,
  });
  const actions = [{ action: 'exclude', code: 'BBB', effective: '2019-07-08' }];
  const reasons = { title: 'Remove BBB', clause: 'Discretion', rationale: 'A takeover' };
  const removal = { command: 'pass-resolution', id, body, ...reasons, actions, for: 'all' };
  expect(pair.preview(commands(removal)).table!.rows).toContainEqual(
    expect.objectContaining({ index: 'pair', code: 'BBB', date: '2019-07-08' }),
  );
  expect(pair.events('decision-made')).toEqual([]);
  pair.record(removal);
  const { position } = pair.events('closes-reported')[1];
  pair.record({ command: 'withdraw', position, codes: ['AAA'], reason: 'price', note: 'No trade' });
  expect(levels().at(-1)).toEqual(['1025.00', '825.00']);

  await ledgerWith(pair);
});
