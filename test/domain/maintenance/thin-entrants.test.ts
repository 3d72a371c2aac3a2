import { type Governed, governed } from '../../support/memory/committee';

const DAY = '2019-04-15';
const float = (iwf: string) => ({ iwf: `date,code,iwf\n2019-04-03,DDD,${iwf}` });
const entry = (g: Governed) => ({
  action: 'include',
  code: 'DDD',
  indices: g.indices,
  effective: DAY,
});
const iwfOf = (g: Governed) =>
  g.constituentsOf(g.index, DAY).find(({ code }) => code === 'DDD').iwf;

describe.each([
  ['sp-asx', 'free-float'],
  ['storm', '2.3-float'],
  ['ftse-asfa', '6.5'],
] as const)('an inclusion under %s', (rulebook, rule) => {
  it('says what will count when a float below the screen is reported after it', () => {
    const g = governed(rulebook);
    expect(g.decide(entry(g)).warnings.join()).not.toMatch(/float screen/);
    expect(g.import(float('0.03')).warnings.join()).toMatch(
      /\(DDD\) fails the float screen.* joins on 15 April 2019 with an IWF of (3%|0\.03)/,
    );
    expect(iwfOf(g)).toBe('0.03');
  });

  it('passes without a word under an exception to the screen', () => {
    const g = governed(rulebook);
    g.import(float('0.03'));
    const exception = { action: 'grant-exception', rule, code: 'DDD', expires: '2019-12-31' };
    expect(g.decide([exception, entry(g)]).warnings.join()).not.toMatch(/float screen/);
    expect(iwfOf(g)).toBe('0.03');
  });
});

it.each(['sp-asx', 'storm'] as const)('%s names a float under 30% at the decision', (rulebook) => {
  const g = governed(rulebook);
  g.import(float('0.29'));
  expect(g.decide(entry(g)).warnings.join()).toMatch(/Free float 29(\.0+)?% is under 30/);
});

it('FTSE refuses a float of 5%, and takes one just above it as the next whole percent (6.5)', () => {
  const [at, above] = [governed('ftse-asfa'), governed('ftse-asfa')];
  at.import(float('0.05'));
  expect(at.refused(() => at.decide(entry(at)))).toMatchObject({
    code: 'ineligible',
    message: expect.stringContaining('6.5 A'),
  });
  above.import(float('0.051'));
  expect(above.decide(entry(above)).warnings.join()).not.toMatch(/float screen/);
  expect(iwfOf(above)).toBe('0.06');
});
