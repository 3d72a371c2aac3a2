// The tick benchmark's server: the built API over a generated market, with its clock moved.
import { join } from 'node:path';
import { built } from './markets.mjs';

const { startApi } = built('./apps/api/main');
const { prepareBatch } = built('./apps/ledger/catalogue/prepare');
const { prepareImport } = built('./apps/ledger/facts/imports/import-files');
const { filesOfFolder } = built('./apps/ledger/facts/imports/import-folder');
const { Ledger } = built('./apps/ledger/store/ledger');
const { transact } = built('./apps/ledger/core/transact');

const [folder, offsetMs] = process.argv.slice(2);
const clock = () => new Date(Date.now() + Number(offsetMs)).toISOString();
const ledger = await Ledger.open({ data: join(folder, 'ledger'), create: true, clock });
const actor = { name: 'Benchmark', roles: ['admin'] };
const run = (command, work) => transact(ledger, { command, actor }, work);

await run('import', await prepareImport(filesOfFolder(join(folder, 'market'))));
const commands = [
  { command: 'publish' },
  { command: 'create-token', name: 'Feed', roles: ['operator'] },
];
const { secret } = await run('record', prepareBatch(commands, actor));
const { url } = await startApi(ledger, { port: 0 });
process.send({ url, token: secret });
