import { rulebookNamed } from '../../../domain/rulebooks/registry';
import { EXCLUDE, governed, type Governed, REASONS } from '../../support/memory/committee';

describe('an exception', () => {
  const GRANT = {
    action: 'grant-exception',
    exception: 'thin-float',
    rule: 'free-float',
    code: 'DDD',
    expires: '2019-06-24',
  };

  /** DDD has too little float for the June review, which counts from 24 June. */
  function reviewed(...actions: object[]) {
    const g = governed('sp-asx');
    g.import({ iwf: 'date,code,iwf\n2019-04-01,DDD,0.2' });
    for (const action of actions) g.decide(action);
    const rows = g.reviewOf('fam', '2019-06').rows;
    return rows.find(({ index, code }) => index === 'fam-20' && code === 'DDD').outcome;
  }

  test.each([
    ['on its last day', [GRANT], 'add'],
    ['for the whole family', [{ ...GRANT, code: undefined, wholeFamily: true }], 'add'],
    ['not on the day after', [{ ...GRANT, expires: '2019-06-23' }], 'reject'],
    ['not for another company', [{ ...GRANT, code: 'AAA' }], 'reject'],
    ['not for another index', [{ ...GRANT, index: 'fam-50' }], 'reject'],
    ['not for another rule', [{ ...GRANT, rule: 'liquidity' }], 'reject'],
    [
      'not once it is revoked',
      [GRANT, { action: 'revoke-exception', exception: 'thin-float' }],
      'reject',
    ],
  ])('sets its rule aside: %s', (_, actions, outcome) => {
    expect(reviewed(...actions)).toBe(outcome);
  });

  test.each([
    [{ rule: 'everything' }, 'unknown-rule'],
    [{ code: undefined }, 'no-scope'],
    [{ wholeFamily: true }, 'no-scope'],
    [{ expires: '2019-04-02' }, 'bad-dates'],
    [{ expires: undefined }, 'invalid-command'],
  ])('with %j is refused as %s', (change, code) => {
    const g = governed('sp-asx');
    expect(g.refused(() => g.decide({ ...GRANT, ...change }))).toMatchObject({ code });
  });

  test('sets no precedent', () => {
    const g = governed('ftse-asfa');
    g.decide({ ...GRANT, rule: '6.5' });
    expect(g.refused(() => g.decide(EXCLUDE, { clause: 'Exception thin-float' }))).toMatchObject({
      code: 'no-precedent',
      clause: 'FTSE 8.1.1, 8.2.1',
    });
  });
});

describe('the urgent path', () => {
  const grant = (g: Governed, more = {}) =>
    g.send('grant-urgent-exception', {
      id: 'urgent',
      body: 'committee',
      by: ['Chair', 'Deputy'],
      ...REASONS,
      rule: '7.2.1',
      code: 'CCC',
      expires: '2019-04-15',
      actions: [EXCLUDE],
      ...more,
    });
  const duties = (g: Governed) =>
    g
      .docket()
      .filter(({ kind }) => kind === 'notification' || kind === 'ratification')
      .map(({ kind, due, what }) => `${due} ${kind === 'notification' ? what : kind}`);
  const RATIFY = { action: 'ratify-exception', exception: 'urgent' };
  const REVOKE = { action: 'revoke-exception', exception: 'urgent' };

  test('under FTSE takes the chair and the deputy together, or their deputies', () => {
    const g = governed('ftse-asfa');
    for (const by of [['Chair'], ['Deputy', 'Member A']])
      expect(g.refused(() => grant(g, { by }))).toMatchObject({
        code: 'officer-missing',
        clause: 'FTSE 8.1.2',
      });
    g.send('appoint-member', {
      body: 'committee',
      person: 'Stand-in',
      for: 'Deputy',
      from: '2019-04-01',
    });
    grant(g, { by: ['Chair', 'Stand-in'] });
    expect(g.level('2019-04-15').level).toBe('1150.00');
  });

  test('under Storm takes the calculator, who must tell the sponsor and the managers', () => {
    const g = governed('storm');
    const rule = Object.keys(rulebookNamed('storm').rules.named)[0];
    expect(g.refused(() => grant(g, { rule, by: ['Sponsor'] }))).toMatchObject({
      code: 'officer-missing',
      clause: 'Storm 3.2',
    });
    grant(g, { rule, by: ['Calculator'], notified: ['sponsor'] });
    expect(duties(g)).toEqual(['2019-04-03 Notify at once: managers', '2019-07-04 ratification']);
  });

  test('covers only its own security, until it expires', () => {
    const g = governed('ftse-asfa');
    for (const change of [{ code: 'AAA' }, { expires: '2019-04-14' }])
      expect(g.refused(() => grant(g, change))).toMatchObject({ code: 'outside-scope' });
    const cease = { action: 'cease-index', index: 'fam-50', effective: '2019-04-15' };
    expect(g.refused(() => grant(g, { actions: [cease] }))).toMatchObject({
      code: 'outside-powers',
    });
  });

  test('opens the duties to notify and to refer, until a full meeting ratifies it', () => {
    const g = governed('ftse-asfa');
    g.send('schedule-meeting', { id: 'june', body: 'committee', date: '2019-06-12' });
    expect(grant(g).warnings).toEqual([expect.stringContaining('Notify committee')]);
    expect(duties(g)).toEqual(['2019-04-03 Notify at once: committee', '2019-06-12 ratification']);
    const notify = () =>
      g.send('record-notification', { exception: 'urgent', parties: ['committee'] });
    notify();
    expect(g.refused(notify)).toMatchObject({ code: 'no-such-duty' });

    g.at('2019-05-01');
    expect(duties(g)).toEqual(['2019-06-12 ratification']);
    const inWriting = { id: 'note', body: 'committee', ...REASONS, actions: [RATIFY], for: 'all' };
    expect(g.refused(() => g.send('pass-resolution', inWriting))).toMatchObject({
      code: 'meeting-needed',
    });
    g.decide(RATIFY);
    expect(duties(g)).toEqual([]);
    expect(g.refused(() => g.decide(RATIFY))).toMatchObject({ code: 'nothing-to-ratify' });
  });

  test.each([
    ['2019-04-12', '1033.33'],
    ['2019-04-15', '1150.00'],
  ])('revoked with %s published, leaves the level of 15 April at %s', (through, level) => {
    const g = governed('ftse-asfa');
    grant(g);
    g.publish(through);
    g.at(through, '18:00');
    g.decide(REVOKE);
    expect(g.level('2019-04-15').level).toBe(level);
    expect(g.exceptions()).toMatchObject([{ status: 'revoked' }]);
    expect(duties(g)).toEqual([]);
  });
});
