// Adds to the demo a custom index, and the kinds of fact that the demo has no use for.
const { mkdirSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { prepareBatch } = require('../../dist/apps/ledger/catalogue/prepare');
const { prepareImport } = require('../../dist/apps/ledger/facts/imports/import-files');
const { filesOfFolder } = require('../../dist/apps/ledger/facts/imports/import-folder');
const { Ledger } = require('../../dist/apps/ledger/store/ledger');
const { transact } = require('../../dist/apps/ledger/core/transact');

const actor = { name: 'Administrator', roles: ['admin', 'operator', 'secretary'] };

const FILES = {
  'indices.yaml': `{ id: own, rulebook: custom, variants: [price, super], base: { date: 2025-09-15, value: 100 } }`,
  'holidays.csv': 'date,calendar,name\n2025-09-18,asx,Outage',
  'securities.csv':
    'code,name,listed,type\nAAA,Alpha,2025-09-15,\nBBB,Beta,2025-09-15,partly-paid\nCCC,Gamma,2025-09-15,tracking',
  'shares.csv': 'date,code,shares\n2025-09-15,AAA,1000\n2025-09-15,BBB,3000\n2025-09-15,CCC,700',
  'constituents.csv': 'date,index,code\n2025-09-15,own,AAA\n2025-09-15,own,BBB\n2025-09-15,own,CCC',
  'actions.csv': `date,code,action,new,old,amount,other
    2025-09-16,AAA,rights,1,4,8,
    2025-09-16,BBB,spin-off,1,2,1,NEWCO
    2025-09-16,CCC,suspend,,,,
    2025-09-17,AAA,special-dividend,,,0.5,
    2025-09-17,CCC,delist,,,0,
    2025-09-19,BBB,rename,,,,BBX`,
  'dividends.csv': 'date,code,amount,franking\n2025-09-18,AAA,0.2,100',
  'prices.csv': `date,code,close
    2025-09-15,AAA,10
    2025-09-15,BBB,5
    2025-09-15,CCC,2
    2025-09-16,AAA,9.7
    2025-09-16,BBB,4.55
    2025-09-17,AAA,9.3
    2025-09-19,AAA,9.2
    2025-09-19,BBX,4.7`,
  'last-trades.csv': 'date,code,price\n2025-09-17,BBB,4.6',
  'holders.csv': 'date,code,holder,type,percent\n2025-09-15,AAA,Founders,founder,20',
  'lines.csv': 'date,code,main\n2025-09-15,CCC,AAA',
  'company-events.csv': 'date,code,event\n2025-09-16,CCC,liquidation',
  'exchange-rates.csv': 'date,rate\n2025-09-15,0.66',
  'economic-interests.csv': 'date,code,percent\n2025-09-15,CCC,50',
  'close-outs.csv': 'date,code,note\n2025-09-16,CCC,Conflict of interest',
  'calls.csv': 'date,code,due,amount\n2025-09-15,BBB,2026-03-02,1',
  'buy-backs.csv': 'date,code,shares,price,capital,dividend,tax-value\n2025-09-19,AAA,100,8,1,7,9',
};

async function recordOtherEvents(data, work) {
  const folder = join(work, 'files');
  mkdirSync(folder);
  for (const [name, text] of Object.entries(FILES))
    writeFileSync(join(folder, name), text.replace(/^ +/gm, ''));

  const ledger = await Ledger.open({ data, clock: () => '2025-09-19T08:00:00.000Z' });
  const record = (...orders) =>
    transact(ledger, { command: 'record', actor }, prepareBatch(orders, actor));
  const imported = await prepareImport(filesOfFolder(folder));
  await transact(ledger, { command: 'import', actor }, imported);
  await record({ command: 'publish', family: 'own' });
  const { position } = (await ledger.events()).findLast(({ type }) => type === 'dividend-reported');
  await record({ command: 'withdraw', position, reason: 'misapplied', note: 'It was cancelled' });
  await record({ command: 'recalculate' });
  await ledger.close();
}

module.exports = { recordOtherEvents };
