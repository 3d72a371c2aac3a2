import { figuresOf } from '../../../projections/motion-figures';
import { EXCLUSION, sitting } from './sitting';

describe('an agenda', () => {
  test('an item without an id passes over one that is taken', () => {
    const fam = sitting();
    fam.send('table-item', { meeting: 'april', id: 'april-3', title: 'A report' });
    expect(fam.send('table-item', { meeting: 'april', title: 'Another' }).id).toBe('april-4');
  });

  test('a correction or a summary can be taken off an item', () => {
    const fam = sitting();
    fam.propose([EXCLUSION], { correction: { reason: 'other', note: 'Ticked in error' } });
    fam.send('table-item', { meeting: 'april', title: 'A report', summary: 'Of another item' });
    fam.send('amend-item', { item: 'april-2', without: ['correction'], reason: 'Wrong' });
    fam.send('amend-item', { item: 'april-3', without: ['summary'], reason: 'Wrong' });
    const { items } = fam.context().register;
    expect(items.named('april-2').motion.correction).toBeUndefined();
    expect(items.named('april-3').motion.rationale).toBe('');
  });

  test('an amended motion lapses its votes, and a late paper does not', () => {
    const fam = sitting();
    fam.attend();
    fam.enter({ Chair: 'for' });
    const paper = { sha256: 'a'.repeat(64), name: 'late.pdf', bytes: 1 };
    fam.given({ type: 'paper-attached', kind: 'governance', date: '2019-04-03', data: paper });
    fam.send('amend-item', { item: 'april-1', papers: ['late.pdf'], reason: 'It came late' });
    expect(fam.state().for).toEqual(['Chair']);

    const actions = [{ ...EXCLUSION, code: 'BBB' }];
    const { warnings } = fam.send('amend-item', { item: 'april-1', actions, reason: 'Wrong code' });
    expect(warnings.join()).toContain('have lapsed');
    expect(fam.state()).toMatchObject({ for: [], lapsed: ['Chair: the motion was amended'] });
    fam.send('all-in-favour', { item: 'april-1' });
    fam.send('decide-item', { item: 'april-1' });
    expect(fam.codes('2019-04-29')).toEqual(['AAA', 'CCC']);
  });

  test('a meeting moves with its items, until it has decided one', () => {
    const fam = sitting();
    const move = (more: object) =>
      fam.send('move-meeting', { meeting: 'april', reason: 'A clash', ...more });
    fam.attend();
    fam.enter({ Chair: 'for' });
    move({ date: '2019-04-04', time: '10:00', place: 'Boardroom' });
    expect(fam.state().lapsed).toEqual(['Chair: the meeting was moved']);
    fam.at('2019-04-04');
    fam.attend();
    fam.send('all-in-favour', { item: 'april-1' });
    expect(fam.send('decide-item', { item: 'april-1' }).emitted).toContainEqual(
      expect.objectContaining({ type: 'decision-made', date: '2019-04-04' }),
    );
    expect(fam.refused(() => move({ date: '2019-04-05' })).code).toBe('meeting-held');
  });

  test('an item for noting takes no vote, and holds up no closing', () => {
    const fam = sitting();
    fam.send('table-item', { meeting: 'april', title: 'A report' });
    fam.send('reorder-agenda', { meeting: 'april', items: ['april-2'] });
    const { items } = fam.context().register.meetings.named('april');
    expect(items.map(({ motion }) => motion.id)).toEqual(['april-2', 'april-1']);
    fam.attend();
    expect(fam.refused(() => fam.enter({ Chair: 'for' }, 'april-2')).code).toBe('item-settled');
    fam.send('withdraw-item', { item: 'april-1', reason: 'Not needed' });
    fam.send('close-meeting', { meeting: 'april' });
    expect(fam.state('april-2').status).toBe('noted');
  });

  test('a deferred item is on the docket until one later meeting takes it up', () => {
    const fam = sitting();
    const defer = (to?: string) =>
      fam.send('defer-item', { item: 'april-1', to, reason: 'No paper' });
    defer();
    fam.send('close-meeting', { meeting: 'april' });
    expect(fam.duties('deferred-item')).toMatchObject([{ subject: 'april-1' }]);
    fam.schedule('later', '2019-04-10');
    expect(defer('later').id).toBe('later-1');
    expect([fam.state().status, fam.state('later-1').status]).toEqual(['deferred', 'open']);
    expect(fam.duties('deferred-item')).toEqual([]);
    expect(fam.refused(() => defer('later')).code).toBe('item-settled');
  });

  test('an action is on the docket until it is closed', () => {
    const fam = sitting();
    const action = {
      meeting: 'april',
      what: 'Write to the exchange',
      owner: 'Chair',
      due: '2019-04-12',
    };
    const { id } = fam.send('assign-action', action);
    expect(fam.duties('action')).toMatchObject([
      { due: '2019-04-12', what: 'Chair: Write to the exchange' },
    ]);
    fam.send('close-action', { action: id, note: 'Sent' });
    expect(fam.duties('action')).toEqual([]);
  });

  test.each([
    [{ ...EXCLUSION, code: 'ZZZ' }, 'ZZZ is not a known code'],
    [{ ...EXCLUSION, effective: '2019-04-27' }, 'not a trading day'],
    [{ ...EXCLUSION, effective: '2019-04-03' }, 'Full notice needs an announcement by'],
    [
      { action: 'set-shares', code: 'AAA', effective: '2019-04-29', shares: '1000' },
      'to 1,000. Check it',
    ],
    [
      { action: 'set-iwf', code: 'AAA', effective: '2019-04-29', iwf: '0.075' },
      'from 100% to 7.5%',
    ],
    [
      { action: 'set-iwf', code: 'BBB', effective: '2019-04-30', iwf: '0.75' },
      'delisted after 2019-04-26',
    ],
  ])('proposing %j warns: %s', (action, warning) => {
    const fam = sitting();
    fam.import({ actions: 'date,code,action\n2019-04-26,BBB,delist' });
    expect(fam.propose([action]).warnings.join('\n')).toContain(warning);
  });

  test('a sound item draws no warning, and shows the company with both figures', () => {
    const fam = sitting();
    const action = { action: 'set-iwf', code: 'AAA', effective: '2019-04-29', iwf: '0.75' };
    expect(fam.propose([action]).warnings).toEqual([]);
    expect(figuresOf(fam.view(), fam.context().register.items.named('april-2').motion)).toEqual([
      { code: 'AAA', name: 'AAA Ltd', figure: 'iwf', present: '1', proposed: '0.75' },
    ]);
  });
});
