import { refusalOf } from '../../../support/refusal-of';
import { history } from '../../../support/memory/history';
import { ftse } from './market';

describe('1.3.10: sectors below the industries', () => {
  const companies = {
    C001: { icb: '1775', close: (day: string) => (day < '2019-08-02' ? 10 : 12) },
    C002: { icb: '1777' },
    C003: { icb: '1755' },
    C004: { icb: '1357' },
    C005: { icb: '0533' },
  };

  test('a definition names supersectors, sectors and subsectors', () => {
    const series = ftse({ companies, sectors: ['1700', '1770', '1775', '530'] });
    const members = (icb: string) => series.members(`200-icb-${icb}`, '2019-08-01');
    expect(members('1700')).toEqual(['C001', 'C002', 'C003']);
    expect(members('1770')).toEqual(['C001', 'C002']);
    expect(members('1775')).toEqual(['C001']);
    expect(members('0530')).toEqual(['C005']);
    // 120m and 110m, and then 144m for the first.
    expect(series.level('50-icb-1770', '2019-08-02')).toBeCloseTo((1000 * 254) / 230, 6);
  });

  test.each([
    [undefined, 0],
    [['1770'], 1],
  ])('4.2: with the sectors %j, a move within an industry gives %i warnings', (sectors, count) => {
    const files = { classifications: 'date,code,scheme,value\n2019-08-06,C001,icb,1755' };
    const series = ftse({ companies, sectors, files });
    expect(series.publish().warnings).toHaveLength(count);
  });

  test.each([
    ['ftse-asfa', '8356'],
    ['ftse-asfa', '8000'],
    ['ftse-asfa', '0001'],
    ['custom', '8350'],
  ])('%s refuses %s', (rulebook, code) => {
    const definition = {
      id: 'mine',
      rulebook,
      sectors: [code],
      base: { date: '2019-08-01', value: '1000' },
    };
    const refusal = refusalOf(() => history().define(definition));
    expect(refusal.code).toBe('bad-definition');
  });
});

describe('a sector whose only member is deleted at zero on 19 August', () => {
  test.each(['2019-08-20', '2019-08-26'])(
    'starts again from its base value with a member from %s',
    (joins) => {
      const series = ftse({
        companies: {
          C002: { icb: '1775' },
          C003: { close: (day) => (day < '2019-08-30' ? 10 : 11) },
        },
        files: {
          actions: 'date,code,action\n2019-08-05,C002,suspend',
          classifications: `date,code,scheme,value\n${joins},C003,icb,1775`,
        },
      });
      series.publish();
      const level = (day: string) => series.level('50-basic-materials', day);
      expect(['2019-08-19', joins, '2019-08-30'].map(level)).toEqual([0, 1000, 1100]);
    },
  );
});
