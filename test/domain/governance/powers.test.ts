import { draft } from '../../../domain/event';
import {
  eligibilityDecided,
  membershipChanged,
  parameterAmended,
} from '../../../domain/family/determinations';
import { changeProposed } from '../../../domain/review/review';
import { EXCLUDE, governed, type Governed, REASONS } from '../../support/memory/committee';

const asOfficers = (fam: Governed, id: string, ...actions: object[]) =>
  fam.send('decide-as-officers', {
    ...REASONS,
    id,
    body: 'committee',
    by: ['Chair', 'Deputy'],
    actions,
  });

describe('a proposal is settled only by those who may do what it proposes', () => {
  function proposing(type: any, data: object) {
    const fam = governed('ftse-asfa');
    fam.addPanel();
    const where = { date: '2019-04-15', family: 'fam' };
    const determinations = [draft(type, where, { ...data, basis: { clause: '6.4.2' } })];
    const proposal = { id: 'matter', summary: 'A matter', clause: '6.4.2', due: '2019-04-10' };
    fam.given(draft(changeProposed, where, { ...proposal, determinations }));
    return fam;
  }
  const ADOPT = { action: 'adopt-proposal', proposal: 'matter' };

  it.each([
    ['amend-rules', parameterAmended, { name: 'liquidity-adjustment', value: '0.0001' }],
    ['decide-eligibility', eligibilityDecided, { security: 4, code: 'DDD', eligible: true }],
  ])('%s is for the Advisory Committee alone', (power, type, data) => {
    const fam = proposing(type, data);
    for (const settle of [
      () => asOfficers(fam, 'adopt', ADOPT),
      () => asOfficers(fam, 'decline', { ...ADOPT, action: 'decline-proposal' }),
      () => fam.decide(ADOPT, { body: 'panel' }),
    ]) {
      expect(fam.refused(settle)).toMatchObject({
        code: 'outside-powers',
        message: expect.stringContaining(`settle matter, which would ${power}`),
      });
    }
    expect(fam.decide(ADOPT).emitted.map((event) => event.type)).toContain(type.type);
  });

  it('and the officers may adopt a change of members', () => {
    const change = { security: 3, code: 'CCC', index: 'fam-50', change: 'remove' };
    const fam = proposing(membershipChanged, change);
    asOfficers(fam, 'adopt', ADOPT);
    expect(fam.codes('2019-04-15')).toEqual(['AAA', 'BBB']);
  });
});

describe('FTSE 10.2.2', () => {
  function takenOver() {
    const fam = governed('ftse-asfa');
    fam.publish('2019-04-02');
    fam.import({
      'company-events': 'date,code,event,percent\n2019-04-03,CCC,unconditional-takeover,90',
    });
    const { date } = fam.book.family('fam').table(membershipChanged).all().at(-1)!;
    expect(date > '2019-04-02').toBe(true);
    const approvals = () => fam.docket().filter(({ kind }) => kind === 'approval');
    const approve = (id: string) =>
      asOfficers(fam, id, { action: 'approve-changes', effective: date });
    return { fam, date, approvals, approve };
  }

  test('a change between reviews goes ahead, and its approval is on the docket until it is given', () => {
    const { fam, date, approvals, approve } = takenOver();
    fam.publish(date);
    expect(fam.codes(date)).toEqual(['AAA', 'BBB']);
    expect(approvals()).toMatchObject([{ subject: date, clause: 'FTSE 10.2.2' }]);
    expect(fam.findings({ check: 'unapproved' })).toEqual([]);
    approve('approval');
    expect(approvals()).toEqual([]);
    expect(fam.refused(() => approve('again')).code).toBe('nothing-to-approve');
  });

  test('under hold it is a finding until the officers approve it', () => {
    const { fam, date, approve } = takenOver();
    fam.send('set-controls', { on: ['hold'] });
    fam.send('accept', { through: '2019-04-02', reason: 'Made-up closes' });
    expect(fam.findings({ check: 'unapproved' })).toMatchObject([
      { date, code: 'CCC', state: 'open' },
    ]);
    approve('approval');
    expect(fam.findings({ check: 'unapproved' })).toEqual([]);
  });
});

describe('seats and constitutions by decision', () => {
  const APPOINT = { action: 'appoint-member', person: 'Member C', from: '2019-04-04' };
  const committeeOn = (fam: Governed, day: string) => {
    fam.at(day);
    return fam.bodies().find(({ id }) => id === 'committee')!;
  };

  test('a body decides its own, from the next day', () => {
    const fam = governed();
    expect(fam.refused(() => fam.decide({ ...APPOINT, from: '2019-04-03' })).code).toBe(
      'bad-dates',
    );
    fam.decide([
      APPOINT,
      { action: 'end-appointment', person: 'member  b', until: '2019-04-03' },
      { action: 'amend-body', rules: { quorum: 3 } },
    ]);
    const { inOffice, constitution } = committeeOn(fam, '2019-04-04');
    expect(inOffice.map(({ person }) => person)).toEqual(['Chair', 'Member A', 'Member C']);
    expect(constitution.quorum).toBe(3);
    const two = { present: ['Chair', 'Member C'] };
    expect(fam.refused(() => fam.decide(EXCLUDE, two)).code).toBe('no-quorum');
  });

  test('the body above decides them too, and the one below does not', () => {
    const fam = governed();
    fam.addPanel();
    expect(fam.refused(() => fam.decide({ ...APPOINT, body: 'panel' })).code).toBe(
      'outside-powers',
    );
    fam.decide({ ...APPOINT, body: 'committee' }, { body: 'panel' });
    expect(committeeOn(fam, '2019-04-04').inOffice).toHaveLength(4);
  });

  test('no body gives itself a power, and no officer changes a seat', () => {
    const fam = governed('ftse-asfa', { rules: { officerPowers: ['appoint-member'] } });
    fam.addPanel();
    const more = { action: 'amend-body', rules: { powers: ['amend-rules'] } };
    expect(fam.refused(() => fam.decide(more, { body: 'panel' })).code).toBe('outside-powers');
    expect(fam.refused(() => asOfficers(fam, 'seat', APPOINT)).code).toBe('outside-powers');
  });
});

test('names that differ only in case or spacing hold one seat', () => {
  const fam = governed();
  const appoint = (body: string, person: string, more = {}) =>
    fam.send('appoint-member', { body, person, from: '2019-04-01', ...more });
  expect(fam.refused(() => appoint('committee', 'MEMBER  a')).code).toBe('already-appointed');
  fam.send('establish-body', { id: 'jury', tier: 'jury', families: ['fam'], from: '2019-04-01' });
  expect(fam.refused(() => appoint('jury', 'membera', { independent: true })).code).toBe(
    'not-independent',
  );
});
