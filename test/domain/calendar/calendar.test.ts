import { readFileSync } from 'node:fs';
import { exchangeDateOf, exchangeMoment } from '../../../domain/calendar/exchange-time';
import { addMonths, isMarketDate } from '../../../domain/calendar/market-date';
import { TradingCalendar } from '../../../domain/calendar/trading-calendar';
import { describeWithSharedData, sharedPath } from '../../support/shared-data';

const asx = new TradingCalendar('asx');

describeWithSharedData("the exchange's own trading days", () => {
  test.each(Array.from({ length: 25 }, (_, n) => 2000 + n))('%i', (year) => {
    const days = readFileSync(sharedPath('real/asx-trading-days.csv'), 'utf8').split(/\s+/);
    expect(asx.tradingDays(`${year}-01-01`, `${year}-12-31`)).toEqual(
      days.filter((day) => day.startsWith(`${year}-`)),
    );
  });
});

// Easter's earliest and latest dates, and the two years in which the computus needs its exceptions.
test.each([
  '1943-04-23',
  '1954-04-16',
  '1981-04-17',
  '2038-04-23',
  '2049-04-16',
  '2076-04-17',
  '2285-03-20',
])('Good Friday is %s', (friday) => {
  expect(asx.isTradingDay(friday)).toBe(false);
  expect(new TradingCalendar('other').isTradingDay(friday)).toBe(true);
});

test('a third Friday that is closed moves to the day before', () => {
  expect(asx.thirdFriday('2008-03')).toBe('2008-03-20');
  expect(asx.quarterlyCloseBefore('2008-03-20')).toBe('2007-12-21');
  expect(asx.quarterlyCloseBefore('2008-03-25')).toBe('2008-03-20');
});

test('a recorded closure closes only its own calendar', () => {
  expect(new TradingCalendar('asx', ['2019-07-02']).next('2019-07-01')).toBe('2019-07-03');
  expect(asx.next('2019-07-01')).toBe('2019-07-02');
});

test('dates that do not exist are not dates, and months keep to their ends', () => {
  expect(['2019-02-29', '2019-13-01', '2019-7-1', '0019-07-01'].filter(isMarketDate)).toEqual([]);
  expect(addMonths('2019-08-31', 6)).toBe('2020-02-29');
});

test("Sydney's clocks follow daylight saving", () => {
  expect(exchangeMoment('2019-07-01', '16:15')).toBe('2019-07-01T06:15:00.000Z');
  expect(exchangeMoment('2019-12-02', '16:15')).toBe('2019-12-02T05:15:00.000Z');
  expect(exchangeDateOf('2019-12-01T13:00:00.000Z')).toBe('2019-12-02');
  expect(exchangeDateOf('2019-07-01T13:59:59.999Z')).toBe('2019-07-01');
});

test.each([
  ['1988', '1988-02-01'],
  ['1993', '1993-02-01'],
  ['1990', '1990-01-29'],
  ['1994', '1994-01-26'],
])('Australia Day of %s was kept on %s', (year, kept) => {
  const [from, through] = [`${year}-01-20`, `${year}-02-05`];
  const weekdays = new TradingCalendar('other').tradingDays(from, through);
  expect(weekdays.filter((day) => !asx.isTradingDay(day))).toEqual([kept]);
});

test('a Monday before 1994 stays a trading day where levels are published for it', () => {
  const published = new TradingCalendar('asx', [], (day) => day === '1993-02-01');
  expect(published.isTradingDay('1993-02-01')).toBe(true);
  expect(published.isTradingDay('1993-01-26')).toBe(false);
});
