import { ftse } from '../ftse-asfa/market';
import { S, upTo } from '../sp-asx/market';
import { stormMarket } from '../storm/market';
import { END, FAMILIES, LAST, MISAPPLIED, NEXT, withdrawLast } from './families';

test('S&P/ASX fills the place of a company whose scheme is implemented, and of none that is converted', () => {
  const { ledger, target, buyer, line } = FAMILIES['sp-asx']!();
  ledger.import({
    'company-events': `date,code,event,other,implementation\n2019-08-05,${target},scheme,${buyer},${LAST}`,
    securities: `code,name,listed\nNEW,Successor,${NEXT}`,
    actions: `date,code,action,other\n${LAST},${line},convert,NEW`,
  });
  ledger.publish(END);
  const joined = ledger
    .constituentsOf('asx-20', NEXT)
    .filter(({ code }) => !upTo(20).map(S).includes(code));
  expect(joined.map(({ code }) => code).sort()).toEqual(['NEW', S(21)]);
});

describe('FTSE', () => {
  test("gives an outside acquirer its target's places, with its new shares (7.3.2)", () => {
    const series = ftse({
      files: { actions: `date,code,action,new,old,other\n${LAST},C003,acquired,1,1,C011` },
    });
    series.publish();
    expect(series.members('50', LAST)).toEqual(['C001', 'C002', 'C003']);
    expect(series.members('50', NEXT)).toEqual(['C001', 'C002', 'C011']);
    expect(series.holding('C011', NEXT).shares).toBe('12000000');
  });

  test('a published spin-off that is given a later ex-date counts from it, with its shares', () => {
    const spinOff = (date: string) => ({
      actions: `date,code,action,new,old,amount,other\n${date},C003,spin-off,1,2,4,NEW`,
    });
    const series = ftse();
    series.import({ securities: `code,name,listed\nNEW,Offspring,${LAST}`, ...spinOff(LAST) });
    series.publish(END);
    withdrawLast(series, 'corporate-action-reported');
    series.import(spinOff(NEXT), MISAPPLIED);
    expect(series.members('50', LAST)).toEqual(['C001', 'C002', 'C003']);
    expect(series.members('50', NEXT)).toEqual(['C001', 'C002', 'C003', 'NEW']);
    const { shares, close } = series.holding('NEW', NEXT);
    expect([2 * shares, close]).toEqual([Number(series.holding('C003', NEXT).shares), '4']);
  });

  test('leaves out a stapled successor on which the committee has not ruled (3.5), and says so', () => {
    const series = ftse();
    series.import({
      securities: `code,name,type,listed\nNEW,Stapled,stapled,${NEXT}`,
      actions: `date,code,action,other\n${LAST},C003,staple,NEW`,
    });
    expect(series.publish().warnings.join()).toContain('NEW does not take the places of C003');
    expect(series.members('50', NEXT)).toEqual(['C001', 'C002']);
  });
});

describe('Storm', () => {
  const member = { shares: 1e8, member: 'industrials' };

  test('admits an outside acquirer as its target leaves (5.2.2)', () => {
    const storm = stormMarket(
      { TGT: member, BID: { shares: 2e8 } },
      {
        definition: { parameters: { 'fast-entry': 'automatic' } },
        rows: { actions: `${LAST},TGT,acquired,1,2,,BID` },
      },
    );
    storm.publish(END);
    expect(storm.members('industrials', LAST)).toEqual(['IND', 'TGT']);
    expect(storm.holdings('industrials', NEXT).BID.shares).toBe('250000000');
  });

  test('works free float out from the register of holders (2.3, 4.6)', () => {
    const storm = stormMarket({
      OLD: { ...member, shares: 1e9 },
      OUT: { shares: 1e9 },
      HLF: { shares: 1e9 },
    });
    storm.import({
      holders: `date,code,holder,type,percent
        2019-03-01,OLD,Parent,controlling,85\n2019-03-01,OUT,Parent,controlling,85
        2019-03-01,HLF,Founder,founder,40\n2019-03-01,HLF,A fund,investment-fund,30`,
    });
    storm.publish(END);
    expect(storm.holdings('industrials', '2019-04-01').OLD.iwf).toBe('0.15');
    expect(storm.outcomes()).toMatchObject({
      OLD: 'delete 4.6-float',
      OUT: 'reject 2.3-float',
      HLF: 'add 2.3',
    });
    const { evidence } = storm.review().details;
    expect(evidence.find(({ code }: any) => code === 'HLF').figures['free-float']).toBe('0.6');
  });
});
