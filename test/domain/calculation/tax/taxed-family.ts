import { indexSharesSet, parameterAmended } from '../../../../domain/family/determinations';
import { history } from '../../../support/memory/history';

const basis = { clause: 'test' };

/** An FTSE ASFA family whose All-Share index opens with 1,000 shares of each of AAA and BBB. */
export function taxedFamily(base: string, closes: Record<string, number[]>, files = {}) {
  const past = history();
  past.define({ id: 'f', rulebook: 'ftse-asfa', base: { date: base, value: '1000' } });
  const rows = Object.entries(closes).map(([date, [a, b]]) => `${date},AAA,${a}\n${date},BBB,${b}`);
  past.import({
    securities: 'code,name\nAAA,Alpha\nBBB,Beta',
    shares: `date,code,shares\n${base},AAA,1000\n${base},BBB,1000`,
    constituents: `date,index,code,change\n${base},f-all,AAA,add\n${base},f-all,BBB,add`,
    prices: `date,code,close\n${rows.join('\n')}`,
    ...files,
  });
  const determine = (type, date, data) =>
    past.given(past.book.family('f').draft(type, date, { ...data, basis }));
  return {
    ...past,
    level(variant: string, date: string, id = 'f-all') {
      const [row] = past.levelsOf(id, { variant, from: date, decimals: 10 });
      return Number(row.level);
    },
    setShares(date: string, shares: Record<string, number>) {
      const { securities } = past.book;
      for (const [code, count] of Object.entries(shares)) {
        const security = securities.meantBy(code, date);
        determine(indexSharesSet, date, { security, code, shares: String(count) });
      }
    },
    amend: (date: string, name: string, value: string) =>
      determine(parameterAmended, date, { name, value }),
    lots(on: string, code: string) {
      const { book, replay } = past.view();
      return replay.calculationAt(book.family('f'), on).lots!(
        'f-all',
        book.securities.meantBy(code, on),
      ).map(({ acquired, units, cost }) => `${acquired} ${units} ${cost}`);
    },
  };
}

/** The manual's worked example of capital gains. */
export function workedExample() {
  const family = taxedFamily('2018-06-28', {
    '2018-06-28': [10, 10],
    '2018-10-01': [12, 8],
    '2018-10-02': [12, 8],
    '2018-10-03': [12, 8],
    '2018-12-21': [12, 8],
    '2018-12-24': [12, 8],
    '2019-06-28': [15, 10],
    '2019-07-01': [15, 10],
  });
  family.setShares('2018-10-02', { AAA: 500, BBB: 1750 });
  family.setShares('2018-10-03', { AAA: 900, BBB: 1150 });
  return family;
}
