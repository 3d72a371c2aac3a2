import { EXCLUSION, sitting } from './sitting';

describe('an interest', () => {
  const DECLARATION = { item: 'april-1', member: 'Member B', interest: 'Advises CCC' };

  test('follows its matter to a retyped item and to a later meeting, and to no other', () => {
    const fam = sitting();
    fam.send('declare-conflict', DECLARATION);
    fam.send('withdraw-item', { item: 'april-1', reason: 'Mistyped' });
    fam.propose([{ ...EXCLUSION, effective: '2019-04-30' }], { title: 'Retyped' });
    fam.propose([{ ...EXCLUSION, code: 'AAA' }], { title: 'Another company' });
    fam.schedule('later', '2019-04-10');
    fam.send('defer-item', { item: 'april-2', to: 'later', reason: 'No time' });
    expect(['april-2', 'april-3', 'later-1'].map((id) => fam.state(id).recused)).toEqual([
      ['Member B'],
      [],
      ['Member B'],
    ]);
  });

  test('on the register applies to open and later items, until the body says otherwise or it ends', () => {
    const fam = sitting();
    const standing = {
      body: 'committee',
      member: 'Member C',
      interest: 'A director',
      codes: ['CCC'],
    };
    const { id } = fam.send('register-interest', standing);
    fam.attend();
    expect(fam.refused(() => fam.enter({ 'Member C': 'for' })).message).toContain(id);
    fam.send('declare-conflict', { ...DECLARATION, member: 'Member C', recused: false });
    fam.enter({ 'Member C': 'for' });
    fam.propose([EXCLUSION], { title: 'Second' });
    fam.send('end-interest', { interest: id, reason: 'Resigned' });
    fam.propose([EXCLUSION], { title: 'Third' });
    expect([1, 2, 3].map((number) => fam.state(`april-${number}`).recused)).toEqual([
      [],
      ['Member C'],
      [],
    ]);
  });
});
