import { exchangeMoment } from '../../../domain/calendar/exchange-time';
import { history } from '../../support/memory/history';
import {
  BASE,
  brief,
  type Change,
  closes,
  DAYS,
  found,
  FOURTH,
  OPENING,
  SECOND,
  THIRD,
  twenty,
} from './twenty';

describe('closes that are missing or old', () => {
  const without =
    (code: string, from: number, until = Infinity): Change =>
    (each, day) =>
      each === code && day >= from && day < until ? null : undefined;

  test('a part of a file is measured by its weight', () => {
    const part: Change = (code, day) => (day === 1 && code > 'BBB' ? null : undefined);
    expect(found({ prices: closes(2, part) })).toMatchObject([
      {
        ...{ check: 'unpriced-weight', points: '900.00' },
        what: 'No close for 18 of the 20 members of twenty, 90.0% of its weight: CCC, DDD, EEE, FFF, GGG and 13 more. Likely cause: an incomplete file.',
      },
    ]);
  });

  test("the day before's closes again", () => {
    const again: Change = (code, day) => (day === 2 ? (code === 'BBB' ? 40.4 : 10.1) : undefined);
    expect(found({ prices: closes(3, again) })).toMatchObject([
      { date: THIRD, check: 'closes-repeated', what: expect.stringContaining('20 of 20 members') },
    ]);
  });

  test('a member that vanishes is named on the fifth day, every twenty after, and on its return', () => {
    const rows = found({ prices: closes(66, without('AAA', 2, 65)) });
    expect(brief(rows)).toEqual([
      ...[6, 26, 46].map((day) => `${DAYS[day]} stale AAA`),
      `${DAYS[65]} returned AAA`,
    ]);
    expect(rows[0]).toMatchObject({
      points: '50.50',
      what: expect.stringContaining(`5 days, since ${SECOND}`),
    });
    expect(rows[3].what).toContain('after 63 days with none');
  });

  test('a recorded suspension accounts for all of that', () => {
    const actions = `date,code,action\n${THIRD},AAA,suspend\n${DAYS[65]},AAA,resume`;
    expect(found({ prices: closes(66, without('AAA', 2, 65)), actions })).toEqual([]);
  });

  const recoded: Change = (code, day, usual) =>
    code === 'AAA' && day >= 2 ? ['NEW', usual] : undefined;

  test('a new code with no rename is pointed out', () => {
    const [{ what }] = found({ prices: closes(7, recoded) });
    expect(what).toContain('it now trades as NEW');
  });

  test('a close under a former code is named on its first day', () => {
    const actions = `date,code,action,other\n${THIRD},AAA,rename,NEW`;
    expect(found({ prices: closes(3, recoded), actions })).toEqual([]);
    expect(found({ prices: closes(3), actions })).toMatchObject([
      { date: THIRD, check: 'former-code', code: 'NEW', points: '0.50' },
    ]);
  });
});

describe('the day itself', () => {
  test('a skipped trading day is named on the next, until it is a holiday', () => {
    const past = twenty({
      prices: closes(4).filter(({ date }) => date !== SECOND && date !== THIRD),
    });
    expect(past.findings()).toMatchObject([
      {
        date: FOURTH,
        check: 'skipped-day',
        what: expect.stringContaining(`${SECOND} to ${THIRD}`),
      },
    ]);
    past.import({
      holidays: [SECOND, THIRD].map((date) => ({ date, calendar: 'asx', name: 'Closed' })),
    });
    expect(past.findings()).toEqual([]);
  });

  test.each([
    ['14:30', [`${SECOND} still-trading`]],
    ['16:10', []],
  ])('closes recorded at %s on their own day', (time, expected) => {
    const past = history({ now: exchangeMoment(SECOND, time) });
    past.define({ id: 'twenty', rulebook: 'custom', base: { date: BASE, value: '1000' } });
    past.import({ ...OPENING, prices: closes(2) });
    expect(brief(past.findings())).toEqual(expected);
  });
});
