import { governed, type Governed, REASONS } from '../../support/memory/committee';

const valueOn = (g: Governed, name: string, on: string, knownAt?: number) =>
  g.view(knownAt).book.family('fam').parametersOn(on).values[name];

describe('a minor amendment', () => {
  const amend = (
    g: Governed,
    effective: string,
    parameters: object = { 'tax-rate-super': '0.25' },
  ) => g.decide({ action: 'amend-rules', effective, parameters });

  test('changes the calculation from its day, and not before', () => {
    const g = governed('custom', { definition: { variants: ['super'] } });
    g.import({
      dividends: 'date,code,amount,franking\n2019-04-08,BBB,6,0\n2019-04-09,BBB,6,0',
    });
    const before = g.book.head;
    amend(g, '2019-04-09');
    // Each dividend is a tenth of the index: 1000 × (1 + 0.1 × 0.85), then × (1 + 0.1 × 0.75).
    expect(g.level('2019-04-08').level).toBe('1085.00');
    expect(g.level('2019-04-09').level).toBe('1166.38');
    expect(valueOn(g, 'tax-rate-super', '2019-04-08')).toBe('0.15');
    expect(valueOn(g, 'tax-rate-super', '2019-04-09')).toBe('0.25');
    expect(valueOn(g, 'tax-rate-super', '2019-04-09', before)).toBe('0.15');
  });

  test('is for the future, and for a parameter that can take the value', () => {
    const g = governed();
    expect(g.refused(() => amend(g, '2019-04-03'))).toMatchObject({ code: 'retrospective' });
    for (const parameters of [{ 'tax-rate-super': '1.01' }, { luck: '1' }])
      expect(g.refused(() => amend(g, '2019-04-04', parameters))).toMatchObject({
        code: 'bad-parameter',
      });
    amend(g, '2019-04-04');
    expect(g.amendments()).toMatchObject([{ status: 'finalised', material: false }]);
  });
});

describe('a material amendment under FTSE 8.3.1', () => {
  const FINALISE = { action: 'finalise-amendment', amendment: 'longer', effective: '2019-07-15' };
  const clause = 'FTSE 8.3.1';

  /** Announced on 3 April, so its three months end on 2 July. */
  function proposed(item: object = { announce: true }) {
    const g = governed('ftse-asfa');
    const parameters = { 'suspension-days': '15' };
    g.decide(
      { action: 'propose-amendment', amendment: 'longer', text: 'Fifteen days', parameters },
      item,
    );
    return g;
  }

  test('is announced before it can be finalised', () => {
    const g = proposed({});
    g.at('2019-07-10');
    expect(g.refused(() => g.decide(FINALISE))).toMatchObject({
      code: 'not-announced',
      clause,
    });
  });

  test('takes comments to the last day of three months, and not the day after', () => {
    const g = proposed();
    const comment = () =>
      g.send('record-comment', { amendment: 'longer', from: 'A fund', text: 'Agreed' });
    g.at('2019-07-02');
    comment();
    expect(g.amendments()).toMatchObject([{ status: 'open-for-comment', comments: 1 }]);
    g.at('2019-07-03');
    expect(g.refused(comment)).toMatchObject({ code: 'comments-closed', clause });
  });

  test('is finalised at a meeting once comments have closed', () => {
    const g = proposed();
    g.at('2019-07-02');
    expect(g.refused(() => g.decide(FINALISE))).toMatchObject({
      code: 'comments-open',
      clause,
    });
    g.at('2019-07-03');
    const inWriting = {
      id: 'note',
      body: 'committee',
      ...REASONS,
      actions: [FINALISE],
      for: 'all',
    };
    expect(g.refused(() => g.send('pass-resolution', inWriting))).toMatchObject({
      code: 'meeting-needed',
    });
    expect(valueOn(g, 'suspension-days', '2019-07-15')).toBe('10');
    g.decide(FINALISE);
    expect(valueOn(g, 'suspension-days', '2019-07-14')).toBe('10');
    expect(valueOn(g, 'suspension-days', '2019-07-15')).toBe('15');
    expect(g.docket({ kind: 'amendment' })).toEqual([]);
  });

  test('cannot be finalised once it is withdrawn', () => {
    const g = proposed();
    g.decide({ action: 'withdraw-amendment', amendment: 'longer' }, { announce: true });
    g.at('2019-07-10');
    expect(g.refused(() => g.decide(FINALISE))).toMatchObject({ code: 'amendment-settled' });
    expect(g.notices().at(-1).content).toBe('No longer proposed: Fifteen days.');
  });
});
