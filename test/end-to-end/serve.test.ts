import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { cli } from '../support/cli';
import { scratch } from '../support/scratch';
import { client } from '../support/server';
import { printed } from '../support/servers/ports';
import { start } from '../support/servers/process';

test('the built server shares a folder with the command line, and stops when asked', async () => {
  const { ok, rows, run, environment } = cli();
  ok('init');
  const server = start(environment, 'serve', '--port', '0', '--sign-in');
  const [, url, port, code] = await printed(
    server.child,
    /(http:\/\/127\.0\.0\.1:(\d+))\/#\/sign-in\?code=(\S+)\n/,
  );
  const anonymous = client(url!);
  expect((await anonymous.get('/health')).body).toEqual({ status: 'ok' });
  expect(run('serve', '--port', port!).stderr).toContain('in use');

  const staff = client(url!, (await anonymous.post('/v1/sign-in', { code })).body.token);
  const token = ok('token', 'create', '--role', 'subscriber', '--name', 'Fund').trim();
  const subscriber = client(url!, token);
  const folder = scratch({
    'indices.yaml':
      'id: one\nrulebook: custom\nweighting: price\nbase: { date: 2020-01-02, value: 100 }',
    'securities.csv': 'code,name\nAAA,Alpha\n',
    'constituents.csv': 'date,index,code,change\n2020-01-02,one,AAA,add\n',
    'prices.csv': 'date,code,close\n2020-01-02,AAA,4\n',
  });
  ok('import', folder);
  await staff.command('publish');
  expect(await subscriber.rows('/v1/indices/one/levels')).toMatchObject([{ level: '100.00' }]);

  const next = readFileSync(join(folder, 'prices.csv'), 'utf8').replace('02,AAA,4', '03,AAA,5');
  expect((await staff.post('/v1/imports/prices', next)).status).toBe(200);
  expect((await staff.post('/v1/imports/prices', `${next}x,y,z\n`)).body.problems).toMatchObject([
    { row: 3 },
  ]);
  ok('publish');
  expect(rows('levels', 'one').at(-1)).toMatchObject({ published: '125.00' });
  expect((await subscriber.rows('/v1/indices/one/levels')).at(-1).level).toBe('125.00');
  const stream = await fetch(`${url}/v1/live/stream`, {
    headers: { authorization: `Bearer ${staff.token}` },
  });

  ok('token', 'revoke', token.split('_')[1]!);
  expect((await subscriber.get('/v1/indices')).status).toBe(401);
  const { status, stdout, stderr } = await server.stop('SIGTERM');
  expect(status).toBe(0);
  expect(await stream.text()).toContain('"level":"125.00"');
  expect(stdout + stderr).not.toContain(token);
});
