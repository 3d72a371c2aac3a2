import { governed } from '../../support/memory/committee';
import { history } from '../../support/memory/history';

const amendment = (parameters: object, effective = '2019-04-15') => ({
  action: 'amend-rules',
  parameters,
  effective,
});

describe.each(['sp-asx', 'ftse-asfa'] as const)('under %s', (rulebook) => {
  it.each([
    [{ 'size-50': '101' }, 'size-50 (101) is above size-100 (100)'],
    [{ 'size-100': '49' }, 'size-50 (50) is above size-100 (49)'],
    [{ 'entry-rank-50': '70' }, 'entry-rank-50 (70) is above exit-rank-50'],
  ])('an amendment or a proposal of %o is refused', (parameters, cause) => {
    const g = governed(rulebook);
    expect(g.refused(() => g.decide(amendment(parameters))).message).toContain(cause);
    const proposal = { action: 'propose-amendment', text: 'New sizes', parameters };
    expect(g.refused(() => g.decide(proposal)).message).toContain(cause);
  });

  it('an amendment is held against one that is already settled for a later day', () => {
    const g = governed(rulebook);
    g.decide(amendment({ 'size-100': '60' }, '2019-05-15'));
    expect(g.refused(() => g.decide(amendment({ 'size-50': '70' }))).message).toContain(
      'from 2019-05-15, size-50 (70) is above size-100 (60)',
    );
    g.decide(amendment({ 'size-50': '60' }));
    expect(g.book.family('fam').parametersOn('2019-05-15').values['size-50']).toBe('60');
  });

  it('an amendment on which another rests is overturned only after that one', () => {
    const g = governed(rulebook);
    g.addPanel();
    g.decide(amendment({ 'size-100': '120' }), { id: 'outer' });
    g.decide(amendment({ 'size-50': '110' }, '2019-05-15'), { id: 'inner' });
    for (const id of ['outer', 'inner'])
      g.send('lodge-complaint', { id: `on-${id}`, decision: id, by: 'A fund', statement: 'No' });
    const uphold = (id: string) =>
      g.decide({ action: 'uphold-appeal', appeal: `on-${id}` }, { body: 'panel' });
    expect(g.refused(() => uphold('outer')).message).toContain(
      'from 2019-05-15, size-50 (110) is above size-100 (100)',
    );
    uphold('inner');
    uphold('outer');
    expect(g.book.family('fam').parametersOn('2019-05-15').values).toMatchObject({
      'size-50': '50',
      'size-100': '100',
    });
  });

  it('a new size is said to wait for the review', () => {
    const g = governed(rulebook);
    const { warnings } = g.decide(amendment({ 'size-50': '40' }));
    expect(warnings.join()).toContain('size-50 moves no member until its index is next reviewed');
  });

  it('a definition is refused for a value that it states, and warned of a default', () => {
    const base = { date: '2019-04-01', value: '1000' };
    const define = (parameters: object) =>
      history().define({ id: 'fam', rulebook, base, parameters });
    expect(() => define({ 'size-50': '101' })).toThrow('size-50 (101) is above size-100 (100)');
    expect(define({ 'size-100': '30' }).warnings.join()).toContain('size-50 (50) is above');
  });

  it('a contradiction that a family already has holds up no other amendment', () => {
    const g = governed(rulebook, { definition: { parameters: { 'size-100': '30' } } });
    g.decide(amendment({ 'size-100': '40' }));
    expect(g.book.family('fam').parametersOn('2019-04-15').values['size-100']).toBe('40');
  });
});

it("FTSE's float bands stay in order", () => {
  const g = governed('ftse-asfa');
  expect(g.refused(() => g.decide(amendment({ 'float-band-e': '0.8' }))).message).toContain(
    'float-band-e (0.8) is above float-band-f (0.75)',
  );
});
