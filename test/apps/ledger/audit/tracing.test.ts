import { smallIndex } from '../../../support/small-index';
import { refusalOf } from '../../../support/test-ledger';

const REMOVAL = {
  title: 'Remove BBB',
  clause: 'Takeovers',
  rationale: 'The offer is unconditional',
  actions: [{ action: 'exclude', code: 'BBB', effective: '2019-05-06' }],
};

async function withAnOpenItem() {
  const ledger = await smallIndex();
  await ledger.publish();
  const members = [{ person: 'Chair', office: 'chair' }];
  await ledger.record([
    { command: 'establish-body', id: 'board', families: ['two'], from: '2019-04-15', members },
    { command: 'schedule-meeting', id: 'april', body: 'board', date: '2019-04-18' },
    { command: 'propose-item', meeting: 'april', ...REMOVAL },
  ]);
  const decide = () =>
    ledger.record([
      { command: 'record-attendance', meeting: 'april', present: ['Chair'] },
      { command: 'cast-vote', item: 'april-1', member: 'Chair', vote: 'for' },
      { command: 'decide-item', item: 'april-1' },
    ]);
  return { ...ledger, decide };
}

test('an open item is previewed without votes, and afterwards as it was seen then', async () => {
  const { rows, head, decide } = await withAnOpenItem();
  const proposed = await head();
  expect(await rows('open-items')).toMatchObject([{ id: 'april-1', meeting: 'april' }]);
  const seen = await rows('preview-item', { id: 'april-1' });
  // BBB is 1,050 of 2,250.
  expect(seen).toContainEqual(
    expect.objectContaining({ change: 'leaves', code: 'BBB', before: '0.4666666666666667' }),
  );
  expect(await head()).toBe(proposed);

  await decide();
  expect(await rows('open-items')).toEqual([]);
  expect((await refusalOf(rows('preview-item', { id: 'april-1' }))).code).toBe('item-settled');
  expect(await rows('preview-item', { id: 'april-1', knownAt: proposed })).toEqual(seen);
});

test('an event leads to its causes and its effects, and each leads back', async () => {
  const ledger = await withAnOpenItem();
  const related = async (position: number) =>
    (await ledger.rows('event', { position: String(position) }))
      .slice(1)
      .map(({ relation, type }) => `${relation} ${type}`);
  const decision = (await ledger.decide()).position;
  expect(await related(decision)).toEqual(['effect membership-changed']);
  expect(await related(decision - 1)).toEqual(['cause decision-made']);

  const [wrong] = await ledger.rows('log', { type: 'closes-reported', from: '2019-04-18' });
  const prices = 'date,code,close\n2019-04-18,AAA,13';
  const { position } = await ledger.import({ prices }, { reason: 'price', note: 'Late' });
  await ledger.recalculate();
  expect(await related(wrong.position)).toEqual(['replaced-by closes-reported']);
  expect(await related(position)).toEqual(['replaces closes-reported', 'effect levels-restated']);
  expect(await related(position + 1)).toEqual(['cause closes-reported']);
});

test('the list of indices gives the last two levels up to any date', async () => {
  const { rows } = await withAnOpenItem();
  expect(await rows('indices', { on: '2019-04-17' })).toMatchObject([
    { date: '2019-04-17', level: '1100.00', previous: '1050.00' },
  ]);
  expect(await rows('indices', { on: '2019-04-14' })).toMatchObject([{ level: undefined }]);
});
