import { indexSharesSet, parameterAmended } from '../../../../domain/family/determinations';
import { testLedger } from '../../../support/test-ledger';

const basis = { clause: 'test' };

/** An FTSE ASFA family whose All-Share index opens with 1,000 shares of each of AAA and BBB. */
export async function taxedFamily(base: string, closes: Record<string, number[]>, files = {}) {
  const ledger = await testLedger();
  await ledger.define({ id: 'f', rulebook: 'ftse-asfa', base: { date: base, value: '1000' } });
  const rows = Object.entries(closes).map(([date, [a, b]]) => `${date},AAA,${a}\n${date},BBB,${b}`);
  await ledger.import({
    securities: 'code,name\nAAA,Alpha\nBBB,Beta',
    shares: `date,code,shares\n${base},AAA,1000\n${base},BBB,1000`,
    constituents: `date,index,code,change\n${base},f-all,AAA,add\n${base},f-all,BBB,add`,
    prices: `date,code,close\n${rows.join('\n')}`,
    ...files,
  });
  const determine = (type, date, data) =>
    ledger.run('test', (transaction) => {
      transaction.emit(transaction.book.family('f').draft(type, date, { ...data, basis }));
      return { summary: '' };
    });
  return {
    ...ledger,
    async level(variant: string, date: string, id = 'f-all') {
      const [row] = await ledger.rows('levels', { id, variant, from: date, decimals: '10' });
      return Number(row.level);
    },
    async setShares(date: string, shares: Record<string, number>) {
      const { securities } = (await ledger.ledger.view()).book;
      for (const [code, count] of Object.entries(shares)) {
        const security = securities.meantBy(code, date);
        await determine(indexSharesSet, date, { security, code, shares: String(count) });
      }
    },
    amend: (date: string, name: string, value: string) =>
      determine(parameterAmended, date, { name, value }),
    lots: async (on: string, code: string) =>
      (await ledger.rows('tax-lots', { id: 'f-all', on, code })).map(
        ({ acquired, units, cost }) => `${acquired} ${units} ${cost}`,
      ),
  };
}
