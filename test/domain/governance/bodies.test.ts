import { EXCLUDE, governed, type Governed } from '../../support/memory/committee';

const appoint = (g: Governed, person: string, more = {}) =>
  g.send('appoint-member', { body: 'committee', person, from: '2019-04-02', ...more });
const retire = (g: Governed, person: string, until: string) =>
  g.send('end-appointment', { body: 'committee', person, until });
const jurors = (...letters: string[]) =>
  letters.map((letter) => ({ person: `Juror ${letter}`, independent: true }));

describe('appointments', () => {
  test('a member sits from the first day of the appointment to the last, and on no other', () => {
    const g = governed();
    appoint(g, 'Member C', { from: '2019-04-04', until: '2019-04-05' });
    const meet = () =>
      g.decide({ action: 'change-nothing' }, { present: ['Chair', 'Member A', 'Member C'] });
    expect(g.refused(meet)).toMatchObject({ code: 'not-a-member' });
    for (const day of ['2019-04-04', '2019-04-05']) {
      g.at(day);
      expect(meet().summary).toContain('carried, 3 to 0');
    }
    g.at('2019-04-06');
    expect(g.refused(meet)).toMatchObject({ code: 'not-a-member' });
  });

  test('an appointment cannot be ended before a decision in which the member took part', () => {
    const g = governed();
    g.decide(EXCLUDE);
    expect(g.refused(() => retire(g, 'Member A', '2019-04-02'))).toMatchObject({
      code: 'vote-on-record',
    });
    retire(g, 'Member A', '2019-04-03');
    expect(g.bodies('2019-04-03')).toMatchObject([{ seats: 3 }]);
    expect(g.bodies('2019-04-04')).toMatchObject([{ seats: 2 }]);
  });

  test('there is one chair at a time, and a member can move up to it', () => {
    const g = governed();
    retire(g, 'Chair', '2019-04-10');
    const promote = (from: string) => appoint(g, 'Member A', { office: 'chair', from });
    expect(g.refused(() => promote('2019-04-10'))).toMatchObject({ code: 'office-taken' });
    promote('2019-04-11');
    const [{ members }] = g.bodies('2019-04-11');
    expect(members).toBe('Member B (member); Member A (chair)');
  });

  test('an alternate stands in for someone with a seat, and a secretary has none', () => {
    const g = governed();
    appoint(g, 'Secretary', { office: 'secretary' });
    appoint(g, 'Alternate', { for: 'Member A' });
    expect(g.refused(() => appoint(g, 'Other', { for: 'Secretary' }))).toMatchObject({
      code: 'bad-alternate',
    });
    expect(g.bodies()).toMatchObject([{ seats: 3, quorum: 2 }]);
    const vote = () =>
      g.decide(EXCLUDE, { present: ['Chair', 'Secretary'], for: ['Chair', 'Secretary'] });
    expect(g.refused(vote)).toMatchObject({ code: 'not-a-member' });
  });

  test('a family has one body of a tier, and a constitution must be able to work', () => {
    const g = governed();
    expect(g.refused(() => g.establish('second', [{ person: 'X' }]))).toMatchObject({
      code: 'body-exists',
    });
    const amend = (rules: object) =>
      g.send('amend-body', { body: 'committee', rules, reason: 'The board' });
    expect(g.refused(() => amend({ quorum: 4, maxSeats: 3 }))).toMatchObject({
      code: 'bad-constitution',
    });
    amend({ quorum: 3, maxSeats: 3 });
    const short = () => g.decide(EXCLUDE, { present: ['Chair', 'Member A'] });
    expect(g.refused(short)).toMatchObject({ code: 'no-quorum' });
  });
});

describe("S&P's Index Committee", () => {
  const clause = 'S&P/ASX: Index Committee';

  test('has five members, not six and not four', () => {
    const g = governed('sp-asx');
    const sixth = (from: string) => appoint(g, 'Member E', { represents: 'ASX', from });
    retire(g, 'Member D', '2019-04-02');
    expect(g.refused(() => sixth('2019-04-02'))).toMatchObject({
      code: 'no-seat-free',
      clause,
    });
    expect(g.refused(() => g.decide(EXCLUDE))).toMatchObject({
      code: 'body-incomplete',
      clause,
    });
    expect(g.docket({ kind: 'vacancy' })).toHaveLength(1);
    sixth('2019-04-03');
    expect(g.decide(EXCLUDE).summary).toContain('carried, 5 to 0');
  });

  test('draws on both organisations and no other, with a chair from S&P', () => {
    const g = governed('sp-asx');
    for (const person of ['Chair', 'Member C', 'Member D']) retire(g, person, '2019-04-01');
    const wrong = { code: 'wrong-organisation', clause };
    expect(g.refused(() => appoint(g, 'X', { represents: 'A bank' }))).toMatchObject(wrong);
    expect(g.refused(() => appoint(g, 'X', { represents: 'ASX', office: 'chair' }))).toMatchObject(
      wrong,
    );
    appoint(g, 'X', { represents: 'S&P', office: 'chair' });
    for (const person of ['Y', 'Z']) appoint(g, person, { represents: 'S&P' });
    expect(g.refused(() => g.decide(EXCLUDE)).message).toContain('nobody who represents ASX');
  });
});

describe("FTSE's bodies", () => {
  test('the chair or the deputy chairs a meeting of the Advisory Committee', () => {
    const g = governed('ftse-asfa');
    const meet = (third: string) => g.decide(EXCLUDE, { present: ['Member A', 'Member B', third] });
    expect(g.refused(() => meet('Member C'))).toMatchObject({
      code: 'no-quorum',
      clause: 'FTSE 10.1.2',
    });
    expect(meet('Deputy').summary).toContain('carried');
  });

  test('every juror is independent, and sits on no committee', () => {
    const g = governed('ftse-asfa');
    const jury = (third: object) =>
      g.establish('jury', [...jurors('A', 'B'), third], { tier: 'jury' });
    const dependent = { code: 'not-independent', clause: 'FTSE 8.4.1' };
    expect(g.refused(() => jury({ person: 'Juror C' }))).toMatchObject(dependent);
    expect(g.refused(() => jury({ person: 'Member A', independent: true }))).toMatchObject(
      dependent,
    );
    jury(jurors('C')[0]!);
    expect(g.refused(() => appoint(g, 'Juror C'))).toMatchObject(dependent);
  });

  test('only the Advisory Committee can change the rules or set them aside', () => {
    const g = governed('ftse-asfa');
    g.addPanel();
    const exception = {
      action: 'grant-exception',
      rule: '6.4',
      code: 'DDD',
      expires: '2019-06-28',
    };
    expect(g.refused(() => g.decide(exception, { body: 'panel' }))).toMatchObject({
      code: 'outside-powers',
      clause: 'FTSE 8.1.1, 10.3.1',
    });
    g.decide(exception);
    expect(g.exceptions()).toMatchObject([{ status: 'in-force' }]);
  });
});

describe("Storm's joint agreement", () => {
  test('needs the sponsor and the calculator, however many sit for one of them', () => {
    const g = governed('storm');
    appoint(g, 'Second sponsor', { represents: 'sponsor' });
    const alone = () => g.decide(EXCLUDE, { present: ['Sponsor', 'Second sponsor'] });
    expect(g.refused(alone)).toMatchObject({ code: 'no-quorum', clause: 'Storm 2.8, 3.1' });
    expect(g.decide(EXCLUDE, { against: ['Calculator'] }).summary).toContain('lost, 2 to 1');
    expect(g.decide(EXCLUDE).summary).toContain('carried, 3 to 0');
  });

  test('needs the managers to be consulted on eligibility, but not on a reweighting', () => {
    const g = governed('storm');
    const ruling = {
      action: 'decide-eligibility',
      code: 'DDD',
      eligible: false,
      effective: '2019-04-15',
    };
    expect(g.refused(() => g.decide(ruling, { consulted: undefined }))).toMatchObject({
      code: 'not-consulted',
      clause: 'Storm 2.9, 3.1, 5.1.1',
    });
    expect(g.decide(ruling).summary).toContain('carried');
    const reweight = {
      action: 'set-weight-factor',
      code: 'CCC',
      factor: '0.5',
      effective: '2019-04-15',
    };
    expect(g.decide(reweight, { consulted: undefined }).summary).toContain('carried');
  });
});
