import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { openRuntime } from '../../../../apps/ledger/operations/monitoring/runtime';
import { smallIndex } from '../../../support/small-index';

const { groups } = parse(readFileSync(join(__dirname, '../../../../deploy/alerts.yaml'), 'utf8'));

it('the alert rules read metrics that a node gives, and one shows a late publication', async () => {
  const index = await smallIndex();
  await index.publish();
  // The first trading day after Easter.
  index.setClock('2019-04-23T18:50:00+10:00');
  const runtime = await openRuntime(index.ledger, { endOfDay: '18:30' });
  const metrics = await runtime.monitor.metrics().finally(() => runtime.close());

  expect(metrics).toContain('index_ledger_publication_late_seconds{family="two"} 1200\n');
  const named = groups[0].rules.flatMap(({ expr }) => expr.match(/index_ledger_\w+/g));
  expect(named).toContain('index_ledger_publication_late_seconds');
  for (const name of named) expect(metrics).toMatch(new RegExp(`^${name}[ {]`, 'm'));
});
