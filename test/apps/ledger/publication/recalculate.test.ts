import { restatementAuthorised } from '../../../../domain/publication/publication';
import { smallIndex } from '../../../support/small-index';
import { refusalOf } from '../../../support/test-ledger';

const FIRST = ['1000.00', '1050.00', '1100.00', '1125.00'];
const close = (date: string, code: string, price: string) => ({
  prices: `date,code,close\n${date},${code},${price}`,
});

async function published(definition?: object) {
  const ledger = await smallIndex(definition);
  await ledger.publish();
  return ledger;
}

test('a restatement keeps the old figure, the new one, the reason and the corrections', async () => {
  const ledger = await published();
  const before = await ledger.head();
  const { position } = await ledger.import(close('2019-04-17', 'BBB', '23'), {
    reason: 'price',
    note: 'Revised close',
  });
  expect(await ledger.column('published')).toEqual(FIRST);
  expect((await refusalOf(ledger.publish())).code).toBe('unresolved-difference');

  await ledger.recalculate();
  expect(await ledger.rows('restatements')).toMatchObject([
    {
      date: '2019-04-17',
      published: '1100.00',
      restated: '1125.00',
      reason: 'price',
      note: 'Revised close',
      corrections: `${position}`,
    },
  ]);
  expect(await ledger.column('published')).toEqual(FIRST.with(2, '1125.00'));
  expect(await ledger.column('published', { knownAt: before })).toEqual(FIRST);
  expect((await ledger.recalculate()).events).toBe(0);
});

describe('the window policy', () => {
  // Published at 17:00 on the Thursday before Easter; the second trading day after is Wednesday 24th.
  test.each([
    ['2019-04-24T17:00:00.000+10:00', true],
    ['2019-04-24T17:00:00.001+10:00', false],
  ])('across Easter, at %s restates: %s', async (now, restates) => {
    const ledger = await published();
    ledger.setClock(now);
    await ledger.import(close('2019-04-18', 'AAA', '13'), { reason: 'price', note: 'Revised' });
    if (restates) expect((await ledger.recalculate()).table!.rows).toHaveLength(1);
    else expect((await refusalOf(ledger.recalculate())).code).toBe('restatement-needs-decision');
  });

  test('runs from the first publication of the earliest affected level', async () => {
    const ledger = await smallIndex({}, '2019-04-16T07:00:00.000Z');
    await ledger.publish('2019-04-16');
    ledger.setClock('2019-04-18T07:30:00Z');
    await ledger.publish();
    await ledger.import(
      { shares: 'date,code,shares\n2019-04-16,AAA,200' },
      { reason: 'missed-event', note: 'Placement' },
    );
    expect((await refusalOf(ledger.recalculate())).message).toContain('window');
  });

  test('a reason that it does not list needs a decision, which covers only what came before it', async () => {
    const ledger = await published();
    const decide = (decision: string) =>
      ledger.run('decide', (transaction) => {
        transaction.emit(
          transaction.book.family('two').draft(restatementAuthorised, '2019-04-18', { decision }),
        );
        return { summary: '' };
      });
    await decide('early');
    await ledger.import(close('2019-04-18', 'AAA', '13'), { reason: 'other', note: 'Unclear' });
    expect((await refusalOf(ledger.recalculate())).code).toBe('restatement-needs-decision');
    expect((await refusalOf(ledger.recalculate('early'))).code).toBe('restatement-needs-decision');
    expect((await refusalOf(ledger.recalculate('late'))).code).toBe('no-such-authority');
    await decide('late');
    await ledger.recalculate('late');
    expect((await ledger.column('published')).at(-1)).toBe('1175.00');
  });

  test('an unrelated correction does not send a listed one to the committee', async () => {
    const ledger = await published();
    await ledger.import(
      { shares: 'date,code,shares\n2019-04-15,CCC,11' },
      { reason: 'other', note: 'No member' },
    );
    await ledger.import(close('2019-04-18', 'AAA', '13'), { reason: 'price', note: 'Revised' });
    await ledger.recalculate();
    expect(await ledger.rows('restatements')).toMatchObject([{ reason: 'price', note: 'Revised' }]);
  });
});

describe('the materiality policy', () => {
  // One basis point of 1100.00 is 0.11, which is 0.0044 on BBB's price.
  test('restates an error of one basis point, however late', async () => {
    const ledger = await published({ policy: 'materiality' });
    ledger.setClock('2024-01-01T00:00:00Z');
    await ledger.import(close('2019-04-17', 'BBB', '22.0044'), {
      reason: 'other',
      note: 'Revised',
    });
    expect((await ledger.recalculate()).table!.rows).toMatchObject([
      { published: '1100.00', restated: '1100.11' },
    ]);
  });

  test('lets a smaller one stand, and the divisor absorbs it', async () => {
    const ledger = await published({ policy: 'materiality', variants: ['price', 'total-return'] });
    await ledger.import(close('2019-04-18', 'BBB', '21.004'), { reason: 'price', note: 'Revised' });
    expect((await ledger.recalculate()).table!.rows).toEqual([]);
    expect((await ledger.recalculate()).events).toBe(0);
    await ledger.import({ prices: 'date,code,close\n2019-04-23,AAA,24\n2019-04-23,BBB,42.008' });
    await ledger.publish();
    for (const variant of ['price', 'total-return']) {
      expect(await ledger.column('published', { variant })).toEqual([...FIRST, '2250.00']);
    }
    expect(await ledger.column('level')).toEqual([...FIRST.with(3, '1125.10'), '2250.00']);
  });

  test('a level that stood and is restated after all leaves no jump behind it', async () => {
    const ledger = await published({ policy: 'materiality' });
    await ledger.import(close('2019-04-18', 'BBB', '21.004'), { reason: 'price', note: 'Revised' });
    await ledger.recalculate();
    await ledger.import(close('2019-04-23', 'BBB', '22'));
    await ledger.publish();
    await ledger.import(close('2019-04-18', 'BBB', '22'), {
      reason: 'price',
      note: 'Revised again',
    });
    await ledger.recalculate();
    expect((await ledger.column('published')).slice(3)).toEqual(['1150.00', '1150.00']);
  });

  test('two small errors in a row both stand', async () => {
    const ledger = await published({ policy: 'materiality' });
    for (const price of ['21.002', '21.004']) {
      await ledger.import(close('2019-04-18', 'BBB', price), { reason: 'price', note: 'Revised' });
      await ledger.recalculate();
    }
    await ledger.import(close('2019-04-23', 'AAA', '12'));
    await ledger.publish();
    expect(await ledger.column('published')).toEqual([...FIRST, '1125.00']);
  });
});

describe('withdrawal', () => {
  const WHY = { command: 'withdraw', reason: 'misapplied', note: 'Never happened' };

  test('takes a wrong action out of the levels, once', async () => {
    const ledger = await smallIndex();
    const { position } = await ledger.import({
      actions: 'date,code,action,new,old\n2019-04-18,AAA,split,2,1',
    });
    await ledger.publish();
    await ledger.record({ ...WHY, position });
    expect((await ledger.recalculate()).table!.rows).toMatchObject([
      { published: '1725.00', restated: '1125.00' },
    ]);
    expect((await refusalOf(ledger.record({ ...WHY, position }))).code).toBe('not-standing');
  });

  test('of one close leaves the last one in its place', async () => {
    const ledger = await published();
    const [{ position }] = await ledger.rows('log', {
      type: 'closes-reported',
      from: '2019-04-18',
    });
    await ledger.record({ ...WHY, position, codes: ['AAA'] });
    expect((await ledger.column('level')).at(-1)).toBe('1075.00');
  });

  test('of a whole day takes its level away, and the right closes bring one back', async () => {
    const ledger = await published();
    const [{ position }] = await ledger.rows('log', {
      type: 'closes-reported',
      from: '2019-04-17',
    });
    await ledger.record({ ...WHY, position });
    expect((await ledger.recalculate()).table!.rows).toMatchObject([
      { date: '2019-04-17', restated: undefined },
    ]);
    await ledger.import(close('2019-04-17', 'AAA', '10'), {
      reason: 'price',
      note: 'The right file',
    });
    await ledger.publish();
    expect(await ledger.column('published')).toEqual(FIRST.with(2, '1000.00'));
  });

  test('of a publication is refused', async () => {
    const ledger = await published();
    expect((await refusalOf(ledger.record({ ...WHY, position: await ledger.head() }))).code).toBe(
      'not-withdrawable',
    );
  });
});
