import { codes, committee, type Company, ftse, type Scene } from './market';

/** The All-Share is worth 780m, so 780,000 shares at 10 are exactly 1% of it. */
const newIssue = (company: Company, scene: Scene = {}) =>
  ftse({
    ...scene,
    companies: { ...scene.companies, IPO: { listed: '2019-08-05', shares: 20e6, ...company } },
  });

test.each([
  [{ shares: 780_000 }, 1],
  [{ shares: 779_999 }, 0],
  [{ type: 'etf' }, 0],
  [{ float: 0.05 }, 0],
  [{ domicile: 'NZ' }, 1],
])('7.1.1: a new issue with %j raises %i proposals', (company, count) => {
  const series = newIssue(company);
  series.publish();
  expect(series.proposals()).toHaveLength(count);
  expect(series.members('all', '2019-08-30')).toEqual(codes(1, 12));
});

test('from the docket to the indices, by the chair and the deputy', () => {
  const series = newIssue({ float: 0.45 }, { through: '2019-08-05' });
  series.record(committee('2019-08-01'));
  series.publish();
  const [proposal] = series.proposals();
  expect(proposal).toMatchObject({ due: '2019-08-05', clause: '7.1.1' });

  series.record({
    command: 'decide-as-officers',
    id: 'early-entry',
    body: 'committee',
    by: ['Chair', 'Deputy'],
    title: 'IPO enters early',
    clause: '7.1.1',
    rationale: 'The indices would not stand for the market without it.',
    actions: [{ action: 'adopt-proposal', proposal: proposal.subject }],
    announce: true,
  });
  series.setClock('2019-08-06T08:00Z');
  series.import({ prices: 'date,code,close\n2019-08-06,IPO,11' });
  series.publish();

  const members = (index: string) => series.members(index, '2019-08-06');
  expect(members('50')).toEqual(['C001', 'C002', 'IPO']);
  expect(members('mid-150')).toEqual(codes(3, 6));
  expect(members('100')).toEqual([...codes(1, 4), 'IPO']);
  expect(members('300')).toEqual([...codes(1, 8), 'IPO']);
  expect(members('small')).toEqual(codes(7, 12));
  // Half of its 200m joins the 230m of the other two, and gains a tenth.
  expect(series.level('50', '2019-08-06')).toBeCloseTo((1000 * 340) / 330, 6);
  expect(series.proposals()).toEqual([]);
  expect(JSON.stringify(series.notices())).toContain('IPO');
});

test('a back-calculation takes it in without a decision', () => {
  const series = newIssue({});
  series.decide({
    action: 'authorise-back-calculation',
    from: '2019-08-01',
    through: '2019-08-30',
  });
  series.publish();
  expect(series.members('50', '2019-08-06')).toEqual(['C001', 'C002', 'IPO']);
  // 6.4.4: it needs no trading record to stay.
  expect(series.review().verdict('50', 'IPO')).toBe('keep 6.7.3');
});

test('counts hold when an approved review was already replacing the company that made room', () => {
  const series = newIssue(
    { listed: '2019-09-16' },
    { through: '2019-09-24', companies: { C004: { close: 20 } } },
  );
  series.publish('2019-09-11');
  series.decide({ action: 'approve-review', period: '2019-09' });
  series.publish('2019-09-16');
  series.decide({
    action: 'adopt-proposal',
    proposal: series.proposals()[0].subject,
  });
  series.publish();
  expect(series.members('50', '2019-09-24')).toEqual(['C001', 'C004', 'IPO']);
  expect(series.members('mid-150', '2019-09-24')).toEqual(['C002', 'C003', 'C005', 'C006']);
});

test('7.1.3: the demerger of an outsider is no new issue', () => {
  const files = {
    actions: 'date,code,action,new,old,amount,other\n2019-08-05,OUT,spin-off,1,1,5,IPO',
  };
  const series = newIssue({}, { companies: { OUT: { shares: 20e6 } }, files });
  series.publish();
  expect(series.proposals()).toEqual([]);
});

test('a new issue that cannot be measured is named', () => {
  const series = newIssue({ shares: 0 });
  expect(series.publish().warnings).toEqual([
    expect.stringContaining('IPO lacks a close or shares'),
  ]);
});
