import { EXCLUDE, governed, type Governed, type Rulebook } from '../../support/memory/committee';

const clause = 'FTSE 8.4';
const UPHOLD = { action: 'uphold-appeal', appeal: 'appeal' };
const DISMISS = { action: 'dismiss-appeal', appeal: 'appeal' };

/** The committee has removed CCC from 15 April. */
function removed(rulebook: Rulebook = 'ftse-asfa', panel?: string[]) {
  const g = governed(rulebook);
  g.addPanel(panel);
  g.decide(EXCLUDE, { id: 'removal' });
  return g;
}
const lodge = (g: Governed, more = {}) =>
  g.send('lodge-appeal', {
    id: 'appeal',
    decision: 'removal',
    by: 'Company secretary',
    capacity: 'company',
    code: 'CCC',
    ground: 'material-fact',
    statement: 'The offer had lapsed',
    ...more,
  });
const hear = (g: Governed, actions: object, item = {}) =>
  g.decide(actions, { id: 'ruling', body: 'panel', clause: '8.4.1', ...item });

describe('lodging an appeal', () => {
  test('is in time on the last day of six months from the change, and late the day after', () => {
    const g = removed();
    expect(g.docket({ kind: 'appeal-deadline' })).toMatchObject([{ due: '2019-10-15' }]);
    g.at('2019-10-16', '00:00');
    expect(g.refused(() => lodge(g))).toMatchObject({ code: 'appeal-out-of-time', clause });
    expect(g.docket({ kind: 'appeal-deadline' })).toEqual([]);
    lodge(g, { received: '2019-10-15' });
    expect(g.appeals()).toMatchObject([{ status: 'open', panel: 'panel' }]);
  });

  test('counts six months from the 31st to the end of a shorter month', () => {
    const g = governed('ftse-asfa');
    g.decide({ ...EXCLUDE, effective: '2019-05-31' }, { id: 'removal' });
    g.at('2019-12-01');
    expect(g.refused(() => lodge(g)).message).toContain('was 2019-11-30');
  });

  test.each([
    { capacity: 'broker' },
    { capacity: 'adviser' },
    { code: 'DDD' },
    { ground: 'outside-rules' },
  ])('is open with %j', (change) => {
    const g = removed();
    lodge(g, change);
    expect(g.docket({ kind: 'hearing' })).toMatchObject([{ subject: 'appeal' }]);
  });

  test.each([
    [{ capacity: 'shareholder' }, 'no-standing'],
    [{ code: 'ZZZ' }, 'no-standing'],
    [{ ground: 'unfair' }, 'no-ground'],
    [{ statement: undefined }, 'not-in-writing'],
    [{ received: '2019-04-02' }, 'bad-dates'],
  ])('with %j is refused as %s', (change, code) => {
    const g = removed();
    expect(g.refused(() => lodge(g, change))).toMatchObject({ code, clause });
  });

  test('can be done again only after a withdrawal', () => {
    const g = removed();
    lodge(g);
    expect(g.refused(() => lodge(g, { id: 'again' }))).toMatchObject({
      code: 'appeal-pending',
    });
    g.send('withdraw-appeal', { appeal: 'appeal', reason: 'Sent too soon' });
    lodge(g, { id: 'again' });
    expect(g.appeals().map(({ status }) => status)).toEqual(['withdrawn', 'open']);
  });
});

describe('hearing an appeal', () => {
  test('is for the Policy Group, without anyone from the committee', () => {
    const g = removed('ftse-asfa', ['Panellist A', 'Panellist B', 'Member A']);
    lodge(g);
    const refused = (item: object) => g.refused(() => hear(g, UPHOLD, item));
    expect(refused({ body: 'committee' })).toMatchObject({ code: 'wrong-panel', clause });
    expect(refused({ for: ['Panellist A', 'Member A'] })).toMatchObject({
      code: 'original-decider',
      clause,
    });
    expect(refused({ present: ['Panellist A', 'Member A'] })).toMatchObject({
      code: 'no-quorum',
    });
    hear(g, UPHOLD);
    expect(g.decisions().at(-1).votes).toMatchObject({
      for: ['Panellist A', 'Panellist B'],
      recused: ['Member A'],
    });
  });

  test('is final', () => {
    const g = removed();
    lodge(g);
    hear(g, DISMISS);
    expect(g.codes('2019-04-15')).not.toContain('CCC');
    const final = { code: 'decision-final', clause };
    expect(g.refused(() => lodge(g, { id: 'higher', decision: 'ruling' }))).toMatchObject(final);
    expect(g.refused(() => lodge(g, { id: 'again', ground: 'outside-rules' }))).toMatchObject(
      final,
    );
    expect(g.refused(() => hear(g, UPHOLD, { id: 'second' }))).toMatchObject(final);
  });

  test("against the Policy Group's own decision takes a jury of at least three", () => {
    const g = governed('ftse-asfa');
    g.addPanel();
    g.decide(EXCLUDE, { id: 'removal', body: 'panel' });
    lodge(g);
    const juror = (letter: string) => ({ person: `Juror ${letter}`, independent: true });
    g.establish('jury', [juror('A'), juror('B')], { tier: 'jury' });
    expect(g.refused(() => hear(g, UPHOLD))).toMatchObject({ code: 'wrong-panel' });
    expect(g.refused(() => hear(g, UPHOLD, { body: 'jury' }))).toMatchObject({
      code: 'body-incomplete',
      clause: 'FTSE 8.4.1',
    });
    g.send('appoint-member', { body: 'jury', from: '2019-04-01', ...juror('C') });
    expect(
      g.refused(() => hear(g, UPHOLD, { body: 'jury', present: ['Juror A', 'Juror B'] })),
    ).toMatchObject({ code: 'no-quorum' });
    hear(g, UPHOLD, { body: 'jury' });
    expect(g.codes('2019-04-15')).toContain('CCC');
  });
});

describe('an upheld appeal', () => {
  test('supersedes the decision, and lets the published days be restated after the window', () => {
    const g = removed('custom');
    g.at('2019-04-15', '17:00');
    g.publish('2019-04-15');
    g.at('2019-05-01');
    lodge(g);
    expect(hear(g, UPHOLD).warnings).toEqual([
      expect.stringContaining('recalculate --decision ruling'),
    ]);
    expect(g.decisions()[0]).toMatchObject({ id: 'removal', superseded: 'ruling' });
    expect(g.refused(() => g.publish())).toMatchObject({ code: 'unresolved-difference' });
    expect(g.refused(() => g.recalculate())).toMatchObject({
      code: 'restatement-needs-decision',
    });
    g.recalculate('ruling');
    expect(g.notices().at(-1).restatement).toMatchObject({
      clause: '8.4.1',
      levels: [{ date: '2019-04-15', published: '1150.00', restated: '1033.33' }],
    });
    expect(g.refused(() => lodge(g, { id: 'other', code: 'AAA' }))).toMatchObject({
      code: 'decision-superseded',
    });
  });

  test("can put the panel's own decision in its place", () => {
    const g = removed();
    lodge(g);
    hear(g, [
      UPHOLD,
      { action: 'set-weight-factor', code: 'CCC', factor: '0.5', effective: '2019-04-15' },
    ]);
    expect(g.level('2019-04-15').level).toBe('1080.00');
  });

  test('against a postponement puts the change back on its day', () => {
    const g = removed();
    g.decide(
      { action: 'postpone-change', code: 'CCC', date: '2019-04-15', until: '2019-04-23' },
      { id: 'delay' },
    );
    lodge(g, { decision: 'delay' });
    hear(g, UPHOLD);
    expect(g.level('2019-04-15').level).toBe('1150.00');
  });

  test('follows a change that has since been postponed, which then stays overturned', () => {
    const g = removed();
    g.decide(
      { action: 'postpone-change', code: 'CCC', date: '2019-04-15', until: '2019-04-23' },
      { id: 'delay' },
    );
    g.at('2019-10-23');
    lodge(g);
    hear(g, UPHOLD);
    expect(g.codes('2019-04-23')).toContain('CCC');
    g.send('lodge-complaint', {
      id: 'late',
      decision: 'delay',
      by: 'A fund',
      statement: 'Too slow',
    });
    hear(g, { ...UPHOLD, appeal: 'late' }, { id: 'second' });
    expect(g.codes('2019-04-23')).toContain('CCC');
  });

  test('against a withholding has the day published after all', () => {
    const g = removed();
    g.decide({ action: 'withhold-publication', date: '2019-04-12' }, { id: 'silence' });
    g.publish('2019-04-15');
    lodge(g, { decision: 'silence' });
    hear(g, UPHOLD);
    g.publish('2019-04-15');
    expect(g.level('2019-04-12')).toMatchObject({ published: '1000.00' });
  });

  test('ends the exception and the amendment that rested on the decision', () => {
    const g = removed();
    g.decide(
      [
        { action: 'grant-exception', rule: '6.4', code: 'DDD', expires: '2019-12-31' },
        { action: 'amend-rules', effective: '2019-05-01', parameters: { 'suspension-days': '3' } },
      ],
      { id: 'package' },
    );
    lodge(g, { decision: 'package' });
    hear(g, UPHOLD);
    expect(g.exceptions()).toMatchObject([{ status: 'revoked' }]);
    expect(g.book.family('fam').parametersOn('2019-05-01').values['suspension-days']).toBe('10');
  });
});

describe('a complaint', () => {
  test.each<Rulebook>(['custom', 'sp-asx', 'ftse-asfa', 'storm'])(
    'under %s is open to anyone at any time, and goes to the independent panel',
    (rulebook) => {
      const g = removed(rulebook);
      g.at('2020-04-01');
      expect(g.refused(() => lodge(g)).remedy).toContain('lodge-complaint');
      g.send('lodge-complaint', {
        id: 'appeal',
        decision: 'removal',
        by: 'A fund',
        statement: 'It was wrong',
      });
      expect(g.refused(() => hear(g, DISMISS, { body: 'committee' }))).toMatchObject({
        code: 'wrong-panel',
      });
      hear(g, UPHOLD);
      expect(g.codes('2019-04-15')).toContain('CCC');
    },
  );
});
