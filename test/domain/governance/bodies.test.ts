import { EXCLUDE, governed, type Governed } from '../../support/committee';

const appoint = (g: Governed, person: string, more = {}) =>
  g.send('appoint-member', { body: 'committee', person, from: '2019-04-02', ...more });
const retire = (g: Governed, person: string, until: string) =>
  g.send('end-appointment', { body: 'committee', person, until });
const jurors = (...letters: string[]) =>
  letters.map((letter) => ({ person: `Juror ${letter}`, independent: true }));

describe('appointments', () => {
  test('a member sits from the first day of the appointment to the last, and on no other', async () => {
    const g = await governed();
    await appoint(g, 'Member C', { from: '2019-04-04', until: '2019-04-05' });
    const meet = () =>
      g.decide({ action: 'change-nothing' }, { present: ['Chair', 'Member A', 'Member C'] });
    expect(await g.refused(meet)).toMatchObject({ code: 'not-a-member' });
    for (const day of ['2019-04-04', '2019-04-05']) {
      g.at(day);
      expect((await meet()).summary).toContain('carried, 3 to 0');
    }
    g.at('2019-04-06');
    expect(await g.refused(meet)).toMatchObject({ code: 'not-a-member' });
  });

  test('an appointment cannot be ended before a decision in which the member took part', async () => {
    const g = await governed();
    await g.decide(EXCLUDE);
    expect(await g.refused(() => retire(g, 'Member A', '2019-04-02'))).toMatchObject({
      code: 'vote-on-record',
    });
    await retire(g, 'Member A', '2019-04-03');
    expect(await g.rows('bodies', { on: '2019-04-03' })).toMatchObject([{ seats: 3 }]);
    expect(await g.rows('bodies', { on: '2019-04-04' })).toMatchObject([{ seats: 2 }]);
  });

  test('there is one chair at a time, and a member can move up to it', async () => {
    const g = await governed();
    await retire(g, 'Chair', '2019-04-10');
    const promote = (from: string) => appoint(g, 'Member A', { office: 'chair', from });
    expect(await g.refused(() => promote('2019-04-10'))).toMatchObject({ code: 'office-taken' });
    await promote('2019-04-11');
    const [{ members }] = await g.rows('bodies', { on: '2019-04-11' });
    expect(members).toBe('Member B (member); Member A (chair)');
  });

  test('an alternate stands in for someone with a seat, and a secretary has none', async () => {
    const g = await governed();
    await appoint(g, 'Secretary', { office: 'secretary' });
    await appoint(g, 'Alternate', { for: 'Member A' });
    expect(await g.refused(() => appoint(g, 'Other', { for: 'Secretary' }))).toMatchObject({
      code: 'bad-alternate',
    });
    expect(await g.rows('bodies')).toMatchObject([{ seats: 3, quorum: 2 }]);
    const vote = () =>
      g.decide(EXCLUDE, { present: ['Chair', 'Secretary'], for: ['Chair', 'Secretary'] });
    expect(await g.refused(vote)).toMatchObject({ code: 'not-a-member' });
  });

  test('a family has one body of a tier, and a constitution must be able to work', async () => {
    const g = await governed();
    expect(await g.refused(() => g.establish('second', [{ person: 'X' }]))).toMatchObject({
      code: 'body-exists',
    });
    const amend = (rules: object) =>
      g.send('amend-body', { body: 'committee', rules, reason: 'The board' });
    expect(await g.refused(() => amend({ quorum: 4, maxSeats: 3 }))).toMatchObject({
      code: 'bad-constitution',
    });
    await amend({ quorum: 3, maxSeats: 3 });
    const short = () => g.decide(EXCLUDE, { present: ['Chair', 'Member A'] });
    expect(await g.refused(short)).toMatchObject({ code: 'no-quorum' });
  });
});

describe("S&P's Index Committee", () => {
  const clause = 'S&P/ASX: Index Committee';

  test('has five members, not six and not four', async () => {
    const g = await governed('sp-asx');
    const sixth = (from: string) => appoint(g, 'Member E', { represents: 'ASX', from });
    await retire(g, 'Member D', '2019-04-02');
    expect(await g.refused(() => sixth('2019-04-02'))).toMatchObject({
      code: 'no-seat-free',
      clause,
    });
    expect(await g.refused(() => g.decide(EXCLUDE))).toMatchObject({
      code: 'body-incomplete',
      clause,
    });
    expect(await g.rows('docket', { kind: 'vacancy' })).toHaveLength(1);
    await sixth('2019-04-03');
    expect((await g.decide(EXCLUDE)).summary).toContain('carried, 5 to 0');
  });

  test('draws on both organisations and no other, with a chair from S&P', async () => {
    const g = await governed('sp-asx');
    for (const person of ['Chair', 'Member C', 'Member D']) await retire(g, person, '2019-04-01');
    const wrong = { code: 'wrong-organisation', clause };
    expect(await g.refused(() => appoint(g, 'X', { represents: 'A bank' }))).toMatchObject(wrong);
    expect(
      await g.refused(() => appoint(g, 'X', { represents: 'ASX', office: 'chair' })),
    ).toMatchObject(wrong);
    await appoint(g, 'X', { represents: 'S&P', office: 'chair' });
    for (const person of ['Y', 'Z']) await appoint(g, person, { represents: 'S&P' });
    expect((await g.refused(() => g.decide(EXCLUDE))).message).toContain(
      'nobody who represents ASX',
    );
  });
});

describe("FTSE's bodies", () => {
  test('the chair or the deputy chairs a meeting of the Advisory Committee', async () => {
    const g = await governed('ftse-asfa');
    const meet = (third: string) => g.decide(EXCLUDE, { present: ['Member A', 'Member B', third] });
    expect(await g.refused(() => meet('Member C'))).toMatchObject({
      code: 'no-quorum',
      clause: 'FTSE 10.1.2',
    });
    expect((await meet('Deputy')).summary).toContain('carried');
  });

  test('every juror is independent, and sits on no committee', async () => {
    const g = await governed('ftse-asfa');
    const jury = (third: object) =>
      g.establish('jury', [...jurors('A', 'B'), third], { tier: 'jury' });
    const dependent = { code: 'not-independent', clause: 'FTSE 8.4.1' };
    expect(await g.refused(() => jury({ person: 'Juror C' }))).toMatchObject(dependent);
    expect(await g.refused(() => jury({ person: 'Member A', independent: true }))).toMatchObject(
      dependent,
    );
    await jury(jurors('C')[0]!);
    expect(await g.refused(() => appoint(g, 'Juror C'))).toMatchObject(dependent);
  });

  test('only the Advisory Committee can change the rules or set them aside', async () => {
    const g = await governed('ftse-asfa');
    await g.addPanel();
    const exception = {
      action: 'grant-exception',
      rule: '6.4',
      code: 'DDD',
      expires: '2019-06-28',
    };
    expect(await g.refused(() => g.decide(exception, { body: 'panel' }))).toMatchObject({
      code: 'outside-powers',
      clause: 'FTSE 8.1.1, 10.3.1',
    });
    await g.decide(exception);
    expect(await g.rows('exceptions')).toMatchObject([{ status: 'in-force' }]);
  });
});

describe("Storm's joint agreement", () => {
  test('needs the sponsor and the calculator, however many sit for one of them', async () => {
    const g = await governed('storm');
    await appoint(g, 'Second sponsor', { represents: 'sponsor' });
    const alone = () => g.decide(EXCLUDE, { present: ['Sponsor', 'Second sponsor'] });
    expect(await g.refused(alone)).toMatchObject({ code: 'no-quorum', clause: 'Storm 2.8, 3.1' });
    expect((await g.decide(EXCLUDE, { against: ['Calculator'] })).summary).toContain(
      'lost, 2 to 1',
    );
    expect((await g.decide(EXCLUDE)).summary).toContain('carried, 3 to 0');
  });

  test('needs the managers to be consulted on eligibility, but not on a reweighting', async () => {
    const g = await governed('storm');
    const ruling = {
      action: 'decide-eligibility',
      code: 'DDD',
      eligible: false,
      effective: '2019-04-15',
    };
    expect(await g.refused(() => g.decide(ruling, { consulted: undefined }))).toMatchObject({
      code: 'not-consulted',
      clause: 'Storm 2.9, 3.1, 5.1.1',
    });
    expect((await g.decide(ruling)).summary).toContain('carried');
    const reweight = {
      action: 'set-weight-factor',
      code: 'CCC',
      factor: '0.5',
      effective: '2019-04-15',
    };
    expect((await g.decide(reweight, { consulted: undefined })).summary).toContain('carried');
  });
});
