import { demoPeople } from '../../../apps/cli/demo-people';
import { draft, ROLES } from '../../../domain/event';
import { marketGenerated } from '../../../domain/market/generated';
import { testLedger } from '../../support/test-ledger';

async function peopleOf(isGenerated: boolean) {
  const test = await testLedger();
  await test.run('demo', (transaction) => {
    if (isGenerated)
      transaction.emit(draft(marketGenerated, { date: transaction.today }, {} as any));
    return { summary: '' };
  });
  await test.define({ id: 'fam', rulebook: 'custom', base: { date: '2019-04-01', value: '1' } });
  const members = [{ person: 'Member A' }, { person: 'Chair', office: 'chair' }];
  await test.record({
    command: 'establish-body',
    id: 'committee',
    families: ['fam'],
    from: '2019-04-01',
    members,
  });
  return demoPeople(await test.ledger.view());
}

test('a generated ledger has a different person for each role, and its chair as the member', async () => {
  const people = await peopleOf(true);
  expect(people.flatMap(({ roles }) => roles)).toEqual(ROLES);
  expect(new Set(people.map(({ name }) => name)).size).toBe(ROLES.length);
  expect(people).toContainEqual({ name: 'Chair', roles: ['member'] });
});

test('a real ledger has none', async () => {
  expect(await peopleOf(false)).toEqual([]);
});
