import { openRuntime } from '../../../../apps/ledger/operations/monitoring/runtime';
import { eventually } from '../../../support/servers/process';
import { subscriber } from '../../../support/servers/subscriber';
import { smallIndex } from '../../../support/small-index';

it('a scheduled run that is held alerts by webhook and metric, and goes on after a correction', async () => {
  const index = await smallIndex({}, '2019-04-23T07:00:00.000Z');
  const desk = await subscriber();
  await index.record({ command: 'add-webhook', id: 'desk', url: desk.url });
  await index.record({ command: 'set-controls', on: ['hold'] });
  await index.import({ prices: 'date,code,close\n2019-04-23,AAA,1200\n2019-04-23,BBB,21' });
  index.setClock('2019-04-23T18:30:00+10:00');

  const runtime = await openRuntime(index.ledger, { endOfDay: '18:30' });
  const held = async () =>
    /^index_ledger_publication_held\{family="two"} (\d)$/m.exec(
      await runtime.monitor.metrics(),
    )![1];
  try {
    expect(await held()).toBe('0');
    runtime.jobs.work();
    await eventually(async () => desk.received.length > 0);
    expect(JSON.parse(desk.received[0]!.body).data).toMatchObject({ id: 'two-held-2019-04-23' });
    expect(await held()).toBe('1');
    expect((await index.column('published')).slice(-2)).toEqual(['1125.00', undefined]);

    await index.import(
      { prices: 'date,code,close\n2019-04-23,AAA,12.5' },
      { reason: 'price', note: 'In cents' },
    );
    index.setClock('2019-04-23T18:40:00+10:00');
    await eventually(async () => (await held()) === '0');
    expect((await index.column('published')).at(-1)).toBe('1150.00');
    expect(desk.received).toHaveLength(1);
  } finally {
    await runtime.close();
  }
});
