import { governed } from '../../support/memory/committee';

const DAY = '2019-04-15';
const delisting = { actions: 'date,code,action\n2019-04-10,DDD,delist' };

describe.each(['custom', 'sp-asx', 'ftse-asfa', 'storm'] as const)('under %s', (rulebook) => {
  function included() {
    const g = governed(rulebook);
    const action = { action: 'include', code: 'DDD', indices: g.indices, effective: DAY };
    g.decide(action, { id: 'entry', announce: true });
    return g;
  }

  it('an announced entrant that is delisted first is named, and subscribers are told', () => {
    const g = included();
    expect(g.import(delisting).warnings.join()).toMatch(/\(DDD\) is delisted.*does not join/);
    const notice = () => g.docket({ kind: 'notice' }).map(({ what }) => what);
    expect(notice()).toEqual([expect.stringMatching(/\(DDD\) does not join .* as it is delisted/)]);
    g.send('announce-changes', { family: 'fam' });
    expect(notice()).toEqual([]);
  });

  it('a ruling of ineligibility names the inclusion that it leaves standing', () => {
    const ruling = { action: 'decide-eligibility', code: 'DDD', eligible: false, effective: DAY };
    expect(included().decide(ruling).warnings.join()).toMatch(/still to join .* as entry decided/);
  });

  it('a figure is said to move no level only if its company is outside', () => {
    const iwf = { action: 'set-iwf', code: 'DDD', iwf: '0.5', effective: DAY };
    expect(governed(rulebook).decide(iwf).warnings.join()).toMatch(/\(DDD\) is in no index/);
    expect(included().decide(iwf).warnings.join()).not.toMatch(/in no index/);
  });
});

it('says that a ruling removes no member of a custom index', () => {
  const ruling = { action: 'decide-eligibility', code: 'AAA', eligible: false, effective: DAY };
  expect(governed().decide(ruling).warnings.join()).toMatch(/\(AAA\) stays a member/);
});

it('says that a resolved price is not adjusted for a return of capital before its day', () => {
  const removal = { action: 'remove-at-price', code: 'AAA', price: '4', date: DAY };
  const returned = (date: string) => ({
    actions: `date,code,action,amount\n${date},AAA,capital-return,1`,
  });
  const [first, second] = [governed(), governed()];
  first.decide(removal);
  expect(first.import(returned('2019-04-10')).warnings.join()).toMatch(/at \$4 .* not adjusted/);
  expect(first.import(returned('2019-04-17')).warnings.join()).not.toMatch(/not adjusted/);
  second.import(returned('2019-04-10'));
  expect(second.decide(removal).warnings.join()).toMatch(/at \$4 .* not adjusted/);
});

it('names the earlier figure that an upheld appeal brings back', () => {
  const g = governed();
  g.addPanel();
  const shares = (count: string) => ({
    action: 'set-shares',
    code: 'AAA',
    shares: count,
    effective: DAY,
  });
  g.decide(shares('11000000000'), { id: 'mistyped' });
  g.decide(shares('1100000000'), { id: 'retyped' });
  g.send('lodge-complaint', {
    id: 'letter',
    decision: 'retyped',
    by: 'A fund',
    statement: 'Wrong',
  });
  const { warnings } = g.decide({ action: 'uphold-appeal', appeal: 'letter' }, { body: 'panel' });
  expect(warnings.join()).toMatch(/counts again for 15 April 2019: .* 11,000,000,000 shares/);
});
