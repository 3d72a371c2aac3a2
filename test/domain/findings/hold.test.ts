import { heldDay } from '../../../domain/findings/hold';
import { recordedEntries } from '../../../projections/answers/audit-entries';
import { nameFindings } from '../../../projections/recording/findings/name-findings';
import { publish } from '../../../projections/recording/publication/publish';
import { EXCLUDE, governed } from '../../support/memory/committee';
import { facts } from '../../support/memory/facts';
import type { History } from '../../support/memory/history';
import { SUBSCRIBER } from '../../support/memory/readers';
import { refusalOf } from '../../support/refusal-of';
import { type Change, closes, DAYS, scaled, twenty } from './twenty';
import { dayInWords } from '../../../domain/calendar/date-words';

const [BASE, SECOND, THIRD, FOURTH] = DAYS;
const HOLD = { command: 'set-controls', on: ['hold'] };
const PRICE = { reason: 'price', note: 'The vendor was wrong' } as const;

/** Publishes as the command does: a hold leaves the earlier days recorded. */
const run = (past: Pick<History, 'run'>, options = {}) =>
  past.run((transaction) => {
    transaction.command = 'publish';
    return publish(transaction, options);
  });
const published = (past: Pick<History, 'events'>, family = 'twenty') =>
  past.events('levels-published').flatMap((each) => (each.family === family ? each.date : []));
const accept = (past: Pick<History, 'record'>, body: object) =>
  past.record({ command: 'accept', reason: 'A profit warning', ...body });

/** AAA halves on the third of four days. */
function halved({ hold = true } = {}) {
  const past = twenty({ prices: closes(4, scaled('AAA', 2, 1 / 2)) });
  if (hold) past.record(HOLD);
  return past;
}

test('an import names the findings of its own days, worst first, with their points', () => {
  const slips: Change = (code, day, usual) =>
    (code === 'DDD' && day > 0) || (code === 'AAA' && day === 3)
      ? usual / 2
      : usual * (code === 'CCC' && day === 3 ? 100 : 1);
  const prices = closes(4, slips);
  const past = twenty({ prices: prices.slice(0, 60) });
  const { named } = past.run((transaction) => {
    const outcome = facts({ prices: prices.slice(60) })(transaction);
    nameFindings(transaction);
    return outcome;
  });
  expect(named).toEqual([
    expect.stringMatching(
      /^CCC moved .* on 2019-07-04.*\n .* 5000.00 points of twenty\. \[20190704-\w{8}]$/,
    ),
    expect.stringMatching(/^AAA fell 49.5% on 2019-07-04.*\n .* -24.75 points of twenty/),
  ]);
});

test('a run of repeated days does not crowd out a member that is wrong', () => {
  const flat: Change = (code, day) => (code === 'AAA' && day === 29 ? 5 : 10);
  const { named } = twenty({ prices: closes(30, flat) }).publish();
  expect(named.slice(3)).toEqual([
    expect.stringContaining('AAA fell 50.0%'),
    '`index-ledger findings` lists 26 more findings.',
  ]);
});

describe('with hold off', () => {
  test('the day is published, with its open findings on the record and in the audit report', () => {
    const past = halved({ hold: false });
    const [{ id }] = past.findings();
    const { named, holds } = run(past);

    expect(holds).toEqual([]);
    expect(named).toEqual([expect.stringContaining(id)]);
    expect(past.events('levels-published').map(({ data }) => data.openFindings)).toEqual([
      undefined,
      undefined,
      [{ id, check: 'move', code: 'AAA' }],
      undefined,
    ]);
    expect(recordedEntries(past.book, past.now())).toMatchObject([
      {
        category: 'finding',
        subject: id,
        what: expect.stringContaining('published with 1 open finding'),
      },
    ]);
  });

  test('a finding on a published day holds up no later one', () => {
    const past = halved({ hold: false });
    past.publish(THIRD);
    past.record(HOLD);
    past.publish();
    expect(published(past)).toHaveLength(4);
  });
});

describe('with hold on', () => {
  test('the family stops before the day; earlier days and other families go out', () => {
    const past = halved();
    past.define({ id: 'other', rulebook: 'custom', base: { date: BASE, value: '100' } });
    past.import({ constituents: `date,index,code,change\n${BASE},other,CCC,add` });
    const [{ id }] = past.findings();

    expect(run(past).holds).toMatchObject([
      {
        code: 'open-finding',
        message: `twenty is held before ${THIRD}, which has 1 open finding.`,
        details: { problems: [{ message: expect.stringContaining(id) }] },
      },
    ]);
    expect(published(past)).toEqual([BASE, SECOND]);
    expect(published(past, 'other')).toHaveLength(4);
    expect(run(past).emitted).toEqual([]);
    expect(past.dataDocket({ family: 'twenty' })).toMatchObject([
      { kind: 'finding', due: THIRD, subject: id, what: expect.stringContaining('2-for-1') },
      {
        kind: 'publication',
        due: THIRD,
        what: expect.stringContaining(`${dayInWords(THIRD)} to ${dayInWords(FOURTH)}`),
      },
    ]);
  });

  test('recording the missed split cures it', () => {
    const past = halved();
    past.import({ actions: `date,code,action,new,old\n${THIRD},AAA,split,2,1` });
    expect(past.findings()).toEqual([]);
    past.publish();
    expect(past.levelsOf('twenty').map((row) => row.published)).toEqual([
      '1000.00',
      '1010.00',
      '1000.00',
      '1010.00',
    ]);
    expect(past.dataDocket()).toEqual([]);
  });

  test('accepting it lets it through, once, and the audit report says who and why', () => {
    const past = halved();
    const [{ id }] = past.findings();
    accept(past, { ids: [id] });
    expect(accept(past, { ids: [id] }).emitted).toEqual([]);

    expect(past.publish().named).toEqual([]);
    expect(past.levelsOf('twenty')[2].published).toBe('975.00');
    expect(past.findings()).toMatchObject([{ id, state: 'accepted', reason: 'A profit warning' }]);
    expect(
      recordedEntries(past.book, past.now()).filter(({ category }) => category === 'finding'),
    ).toMatchObject([
      {
        subject: id,
        who: 'Administrator',
        why: 'A profit warning',
        what: expect.stringContaining('AAA moved by more than half'),
      },
    ]);
  });

  test.each([[{ through: FOURTH }], [{}]])('accepting %j does not cover other figures', (whole) => {
    const past = halved();
    accept(past, { ids: [past.findings()[0].id], ...whole });
    past.import({ prices: `date,code,close\n${THIRD},AAA,5.01` }, PRICE);
    expect(past.findings()).toMatchObject([{ state: 'open' }]);
    expect(run(past).holds).toHaveLength(1);
  });

  test('a history is accepted only through its day', () => {
    const twice: Change = (code, day, usual) =>
      code === 'AAA' ? usual / [1, 2, 2, 4][day]! : usual;
    const past = twenty({ prices: closes(4, twice) });
    past.record(HOLD);
    accept(past, { through: THIRD });
    run(past);
    expect(past.findings().map(({ state }) => state)).toEqual(['accepted', 'open']);
    expect(published(past).at(-1)).toBe(THIRD);
  });

  test('that covers a member whom the run itself brings in', () => {
    const past = halved();
    past.import({
      securities: 'code,name\nUUU,Entrant',
      shares: `date,code,shares\n${BASE},UUU,1000`,
      prices: DAYS.slice(0, 4).map((date, day) => ({ date, code: 'UUU', close: day < 3 ? 10 : 5 })),
    });
    const [whole] = accept(past, { through: FOURTH }).emitted;
    const { holds, emitted } = past.run((transaction) => {
      transaction.command = 'publish';
      const data = {
        security: 21,
        code: 'UUU',
        index: 'twenty',
        change: 'add',
        basis: { clause: 'Entry' },
      };
      transaction.emit({
        type: 'membership-changed',
        kind: 'determination',
        date: FOURTH,
        family: 'twenty',
        data,
      });
      return publish(transaction, {});
    });
    expect(holds).toEqual([]);
    expect(emitted.find(({ type }) => type === 'findings-accepted').data).toMatchObject({
      under: whole.position,
      findings: [{ code: 'UUU' }],
    });
  });

  test('a day that is filled in late is checked too', () => {
    const prices = closes(4, (code, day, usual) =>
      code === 'AAA' && day === 1 ? usual * 100 : usual,
    );
    const past = twenty({ prices: prices.filter(({ date }) => date !== SECOND) });
    past.publish();
    past.record(HOLD);
    past.import({ prices }, PRICE);
    expect(run(past).holds).toMatchObject([{ code: 'open-finding' }]);
    expect(published(past)).not.toContain(SECOND);
  });

  test('what the rules took up from a held figure goes with its correction', () => {
    const past = governed('sp-asx');
    past.at('2019-04-12', '18:00');
    accept(past, { through: '2019-04-12' });
    past.record(HOLD);
    past.import({ shares: 'date,code,shares\n2019-04-05,AAA,1000000' });
    expect(run(past, { through: '2019-04-12' }).holds).toHaveLength(1);
    // 999 million shares at 10 are missing from an index that is worth 20,010 million.
    expect(past.findings({ check: 'shares' })).toMatchObject([{ points: '-499.25' }]);

    past.import({ shares: 'date,code,shares\n2019-04-05,AAA,1000000000' }, PRICE);
    past.publish('2019-04-12');
    expect(past.constituentsOf(past.index, '2019-04-12')).toContainEqual(
      expect.objectContaining({ code: 'AAA', shares: '1000000000' }),
    );
  });

  test('a decided change waits for its notice', () => {
    const past = governed();
    past.decide(EXCLUDE, { id: 'removal' });
    past.at('2019-04-15', '18:00');
    const ofData = past
      .findings({ through: '2019-04-15' })
      .filter(({ check }) => check !== 'unannounced');
    accept(past, { ids: ofData.map(({ id }) => id) });
    past.record(HOLD);

    expect(run(past, { through: '2019-04-15' }).holds).toHaveLength(1);
    expect(published(past, 'fam').at(-1)).toBe('2019-04-12');
    past.send('announce-decision', { decision: 'removal', shortNotice: 'An oversight' });
    past.publish('2019-04-15');
    expect(published(past, 'fam').at(-1)).toBe('2019-04-15');
  });

  test('the scheduled run tells subscribers of the delay once, and nothing of its cause', () => {
    const past = halved();
    const held = () => heldDay(past.book.family('twenty'));
    run(past);
    expect([held(), past.notices(SUBSCRIBER)]).toEqual([undefined, []]);

    run(past, { alert: true });
    expect(run(past, { alert: true }).emitted).toEqual([]);
    expect(held()).toBe(THIRD);
    const notices = past.notices(SUBSCRIBER);
    expect(notices).toMatchObject([
      {
        content: `The levels of twenty from ${dayInWords(THIRD)} are held while their data is checked.`,
      },
    ]);
    expect(JSON.stringify(notices)).not.toContain('AAA');

    accept(past, { through: FOURTH });
    run(past, { alert: true });
    expect(held()).toBeUndefined();
  });
});

test.each([
  [{}, 'invalid-command'],
  [{ ids: ['nonsense'] }, 'unknown-finding'],
  [{ ids: ['20190703-00000000'], through: FOURTH }, 'unknown-finding'],
])('accepting %j is refused whole', (body, code) => {
  const past = halved();
  expect(refusalOf(() => accept(past, body)).code).toBe(code);
  expect(past.events('findings-accepted')).toEqual([]);
});
