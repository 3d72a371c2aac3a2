import { testServer } from '../../support/server';
import { testLedger } from '../../support/test-ledger';

export const MARKUP = '<img src=x onerror=alert(1)> & <b>Sons</b>';

/**
 * Three companies worth 1,000, 1,000 and 2,000 at the base, so the divisor is 4. The levels of
 * Monday 3 to Wednesday 5 March 2025 are 1000, 1025 and 1050, and it is Wednesday evening.
 */
export async function governedIndex() {
  const ledger = await testLedger({ now: '2025-03-05T07:00:00.000Z' });
  await ledger.define({
    id: 'trio',
    name: 'Trio Index',
    rulebook: 'custom',
    variants: ['price'],
    base: { date: '2025-03-03', value: '1000' },
  });
  const each = (cells: (code: string) => string) => ['AAA', 'BBB', 'CCC'].map(cells).join('\n');
  await ledger.import({
    securities: `code,name\nAAA,Alpha\nBBB,Beta\nCCC,${MARKUP}`,
    shares: `date,code,shares\n${each((code) => `2025-03-03,${code},100`)}`,
    constituents: `date,index,code,change\n${each((code) => `2025-03-03,trio,${code},add`)}`,
    prices: `date,code,close
      2025-03-03,AAA,10
      2025-03-03,BBB,10
      2025-03-03,CCC,20
      2025-03-04,AAA,11
      2025-03-04,BBB,10
      2025-03-04,CCC,20
      2025-03-05,AAA,12
      2025-03-05,BBB,10
      2025-03-05,CCC,20`,
  });
  await ledger.publish();
  const body = { command: 'establish-body', families: ['trio'], from: '2025-03-03' };
  await ledger.record([
    {
      ...body,
      id: 'committee',
      name: 'Trio Committee',
      members: [
        { person: 'Chair', office: 'chair' },
        { person: 'Member A' },
        { person: 'Member B' },
      ],
    },
    {
      ...body,
      id: 'panel',
      name: 'Oversight Panel',
      tier: 'oversight',
      members: [{ person: 'Panel chair', office: 'chair' }, { person: 'Panellist' }],
    },
  ]);
  return testServer(ledger);
}
