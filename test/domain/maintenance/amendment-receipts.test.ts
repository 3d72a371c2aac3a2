import { governed, type Rulebook } from '../../support/memory/committee';

function amended(rulebook: Rulebook, stake: number, parameters: object, effective: string) {
  const g = governed(rulebook);
  g.at('2019-04-10');
  const bid = `date,code,event,percent\n2019-04-09,AAA,unconditional-takeover,${stake}`;
  g.import({ 'company-events': bid });
  g.publish('2019-04-09');
  return { g, summary: g.decide({ action: 'amend-rules', parameters, effective }).summary };
}

describe("an amendment's receipt", () => {
  // Four and five trading days from 15 April 2019, across Easter.
  it.each([
    ['storm', 65, { 'unconditional-stake': '0.6' }, '2019-04-18', '2019-04-23'],
    ['sp-asx', 85, { 'acquisition-stake': '0.8' }, '2019-04-23', '2019-04-24'],
  ] as const)('foresees the removal that follows under %s', (rulebook, stake, to, last, gone) => {
    const { g, summary } = amended(rulebook, stake, to, '2019-04-15');
    expect(summary).toContain('From 15 April 2019, the amendment counts');
    expect(summary).toContain(
      `Expected for ${gone.slice(-2)} April 2019, once the amendment counts: AAA Ltd (AAA) leaves`,
    );
    g.at('2019-04-30');
    g.publish(gone);
    expect(g.codes(last)).toContain('AAA');
    expect(g.codes(gone)).not.toContain('AAA');
  });

  it('lists a planned removal that it moves or takes away, and only once', () => {
    const moved = amended('storm', 75, { 'removal-days': '6' }, '2019-04-11').summary;
    expect(moved).toContain('Moved from 15 April 2019 to 17 April 2019: AAA');
    const removed = amended('storm', 75, { 'unconditional-stake': '0.8' }, '2019-04-11').summary;
    expect(removed).toContain('Removed from 15 April 2019: AAA');
    expect(moved + removed).not.toMatch(/expected/i);
  });

  it.each(['custom', 'storm'] as const)('gives its day where %s has no plan', (rulebook) => {
    const parameters = { 'tax-rate-super': '0.2' };
    const action = { action: 'amend-rules', parameters, effective: '2019-04-15' };
    expect(governed(rulebook).decide(action).summary).toMatch(
      /is unchanged: .* The amendment counts from 15 April 2019/,
    );
  });
});
