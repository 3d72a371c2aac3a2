import { codes, ftse, type Scene } from './market';

const delisted = (date: string, each: string) => ({
  actions: `date,code,action\n${date},${each},delist`,
});
const takenOver = (date: string, each: string, bidder = '') => ({
  'company-events': `date,code,event,percent,other\n${date},${each},unconditional-takeover,90,${bidder}`,
});
const suspended = (date: string, each: string) => ({
  actions: `date,code,action\n${date},${each},suspend`,
});

/** The September review meets on the 11th and takes effect on the 23rd. */
const september = (scene: Scene) => ftse({ through: '2019-09-24', ...scene });

function backCalculated(scene: Scene) {
  const series = september(scene);
  series.decide({
    action: 'authorise-back-calculation',
    from: '2019-08-01',
    through: '2019-09-24',
  });
  series.publish();
  return series;
}

describe('6.7.12: the meeting divides the vacancies that a review fills from those that it leaves', () => {
  // The eleventh day of a suspension from 27 August is 10 September.
  describe.each([
    ['a delisting', delisted, '2019-09-10', '2019-09-11'],
    ['a takeover', takenOver, '2019-09-10', '2019-09-11'],
    ['a suspension', suspended, '2019-08-27', '2019-08-28'],
  ])('%s', (_, facts, early, late) => {
    test.each([
      [early, ['C001', 'C003', 'C004'], codes(5, 8), 9],
      [late, ['C001', 'C003'], codes(4, 7), 8],
    ])('of %s leaves %s in the 50', (date, fifty, mid, count) => {
      const scene = { files: facts(date, 'C002') };
      const preview = september(scene).review();
      expect([preview.after('50'), preview.after('mid-150')]).toEqual([fifty, mid]);

      const series = backCalculated(scene);
      expect(series.members('50', '2019-09-23')).toEqual(fifty);
      expect(series.members('mid-150', '2019-09-23')).toEqual(mid);
      expect(series.members('300', '2019-09-23')).toHaveLength(count);
    });
  });

  test('a company that was to move up leaves its vacancy in the higher index', () => {
    const series = backCalculated({
      companies: { C004: { close: 20 } },
      files: takenOver('2019-09-13', 'C004'),
    });
    expect(series.members('50', '2019-09-23')).toEqual(['C001', 'C002']);
    expect(series.members('mid-150', '2019-09-23')).toEqual(['C003', ...codes(5, 7)]);
    expect(series.review().verdict('50', 'C004')).toBe('reject 6.7.12');
  });

  test('a bidder that took the places leaves no vacancy', () => {
    const series = backCalculated({ files: takenOver('2019-09-13', 'C002', 'C011') });
    expect(series.members('50', '2019-09-23')).toEqual(['C001', 'C003', 'C004']);
    expect(series.members('300', '2019-09-23')).toHaveLength(9);
  });
});

test('in June, a member whose removal is unpublished does not drop into the Small Cap', () => {
  const files = takenOver('2019-05-20', 'C002');
  const review = ftse({ base: '2019-05-01', through: '2019-05-31', files }).review('2019-06');
  expect([review.changes('50'), review.changes('small')]).toEqual([['-C002', '+C004'], ['-C008']]);
});

describe('a change that is known only on its day is to be announced on that day', () => {
  test.each([
    ['an eleventh day', suspended('2019-08-05', 'C002')],
    [
      'a demerger',
      { actions: 'date,code,action,new,old,amount,other\n2019-08-19,C002,spin-off,1,2,4,NEW' },
    ],
    [
      'a corporate action',
      { shares: 'date,code,shares,reason\n2019-08-19,C002,12000000,major-action' },
    ],
  ])('%s', (_, files) => {
    const companies = { NEW: { listed: '2019-08-19', close: 4, volume: 1e5 } };
    const series = ftse({ through: '2019-08-19', companies, files });
    series.publish();
    const notices = series.docket({ kind: 'notice' });
    expect([...new Set(notices.map(({ due }) => due))]).toEqual(['2019-08-19']);
  });
});
