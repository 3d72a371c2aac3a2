import { ftse } from '../../rulebooks/ftse-asfa/market';
import { S } from '../../rulebooks/sp-asx/market';
import { miniature } from '../miniature';

describe('an exception to a rule that removes a member', () => {
  const suspended = (code: string, scope: object, expires = '2019-12-31') => {
    const series = ftse({
      parameters: { 'suspension-days': 2 },
      files: { actions: `date,code,action\n2019-08-06,${code},suspend` },
    });
    series.decideOn('2019-08-02', { action: 'grant-exception', rule: '7.4.2', ...scope, expires });
    series.publish();
    const holding = (day: string) =>
      ['50', 'mid-150', '100', '300', 'all'].filter((each) =>
        series.members(each, day).includes(code),
      );
    return { ...series, holding };
  };

  it('retains a suspended company in the 200, and lets it leave the others at its last price', () => {
    const series = suspended('C005', { index: 'ftse-200' }, '2019-08-20');
    expect(series.holding('2019-08-08')).toEqual(['mid-150', '100', '300', 'all']);
    expect(series.holding('2019-08-09')).toEqual(['mid-150', 'all']);
    expect([series.level('100', '2019-08-30'), series.level('200', '2019-08-20')]).toEqual([
      1000, 1000,
    ]);
    // Once the exception has ended, its 8m of the 200's 63m shares close at zero.
    expect(series.level('200', '2019-08-21')).toBeCloseTo((1000 * 55) / 63, 6);
    expect(series.holding('2019-08-22')).toEqual([]);
  });

  it('spares no company that its index lacks', () => {
    const series = suspended('C012', { index: 'ftse-200' });
    expect(series.holding('2019-08-09')).toEqual([]);
    expect(series.level('all', '2019-08-08')).toBeCloseTo((1000 * 77) / 78, 6);

    const facts = { 'company-events': [`2019-07-08,${S(5)},unconditional-takeover,92`] };
    const asx = miniature({ from: '2019-07-01', through: '2019-07-19', facts });
    const exception = { rule: 'acquisition', index: 'asx-20', expires: '2019-12-31' };
    asx.decide('2019-07-02', { action: 'grant-exception', ...exception });
    asx.publish();
    expect(asx.members(300, '2019-07-15')).not.toContain(S(5));
  });
});
