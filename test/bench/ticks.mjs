// Feeds an FTSE ASFA family 5,000 ticks a second, and times each from its making to the stream.
// Run it after a build: node test/bench/ticks.mjs [SECONDS] [TICKS_A_SECOND] [REQUESTS_A_SECOND]
import { execFileSync, fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { Agent, request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { writeMarket } from './markets.mjs';

const [SECONDS = 20, RATE = 5000, REQUESTS = 100] = process.argv.slice(2).map(Number);
const WARM_UP_SECONDS = 2;
const LISTENERS = 10;
const TARGET_MS = 100;
/** The trading day after the generated market ends. */
const OPENING = Date.parse('2024-12-11T10:00:00+11:00');

const folder = mkdtempSync(join(tmpdir(), 'index-ledger-ticks-'));
const data = join(folder, 'ledger');
const cli = (...args) =>
  execFileSync(
    process.execPath,
    [join(import.meta.dirname, '../../dist/apps/cli/main.js'), ...args],
    {
      env: { INDEX_LEDGER_DATA: data },
      encoding: 'utf8',
      stdio: 'pipe',
    },
  ).trim();

// The clock is set to that day in the server's process, and in this one by the same offset.
const offsetMs = OPENING - Date.now();
const now = () => Date.now() + offsetMs;
let server;
try {
  const families = [{ id: 'ftse', rulebook: 'ftse-asfa' }];
  writeMarket(join(folder, 'market'), { securities: 625, days: 20 }, families, { dividends: true });
  server = fork(join(import.meta.dirname, 'ticks-server.mjs'), [folder, String(offsetMs)]);
  const [{ url, token }] = await once(server, 'message');
  const members = JSON.parse(cli('constituents', 'ftse-all', '--format', 'json'));
  await measure(url, token, members);
} finally {
  if (server?.kill()) await once(server, 'exit');
  rmSync(folder, { recursive: true, force: true });
}

async function measure(url, token, members) {
  const agent = new Agent({ keepAlive: true });
  const call = async (method, path, body) => {
    const headers = { authorization: `Bearer ${token}` };
    const sent = request(url + path, { method, agent, headers }).end(JSON.stringify(body));
    const [response] = await once(sent, 'response');
    if (response.statusCode !== 200) throw new Error(JSON.stringify(await json(response)));
    return response;
  };
  const send = async (ticks) => json(await call('POST', '/v1/ticks', { ticks }));
  await send(members.map(({ code, close }) => ({ code, price: close })));
  const { rows } = await json(await call('GET', '/v1/live'));

  // Every tick is of a member of the All-Share, whose row has the time of the last tick in it.
  const made = [];
  const delays = [];
  const seen = await Promise.all(
    Array.from({ length: LISTENERS }, async () => {
      const progress = { ticks: 0 };
      let unread = '';
      (await call('GET', '/v1/live/stream')).setEncoding('utf8').on('data', (text) => {
        const events = (unread + text).split('\n\n');
        unread = events.pop();
        for (const event of events) {
          const through = Date.parse(/"index":"ftse-all",.*?"time":"(.+?)"/.exec(event)?.[1]);
          for (; made[progress.ticks] <= through; progress.ticks++)
            if (progress.ticks >= WARM_UP_SECONDS * RATE) delays.push(now() - made[progress.ticks]);
        }
      });
      return progress;
    }),
  );

  // Ticks are made at a steady rate whether or not the server keeps up, and wait for the next request.
  const [start, total] = [now(), (SECONDS + WARM_UP_SECONDS) * RATE];
  while (made.length < total) {
    const turn = sleep(1000 / REQUESTS);
    const ticks = [];
    for (
      let due;
      made.length < total && (due = start + Math.floor((made.length * 1000) / RATE)) < now();
    ) {
      const { code, close } = members[(made.length * 7) % members.length];
      const price = (close * (1 + 0.01 * Math.sin(made.push(due)))).toFixed(3);
      ticks.push({ code, price, time: new Date(due).toISOString() });
    }
    if (ticks.length > 0) await send(ticks);
    await turn;
  }
  await sleep(1000);
  const states = new Set(
    (await json(await call('GET', '/v1/live'))).rows.map(({ state }) => state),
  );
  agent.destroy();

  const sorted = Int32Array.from(delays).sort();
  const percentile = (share) => sorted[Math.ceil(share * sorted.length) - 1];
  const lost = seen.reduce((sum, { ticks }) => sum + total - ticks, 0);
  const levels = rows.reduce((sum, row) => sum + Object.keys(row.levels).length, 0);
  console.log(
    `${RATE} ticks a second for ${SECONDS} s; ${members.length} members, ${rows.length} indices, ` +
      `${levels} levels, ${LISTENERS} listeners; states: ${[...states].join(', ')}\n` +
      `Delay: median ${percentile(0.5)} ms, 99th percentile ${percentile(0.99)} ms, ` +
      `longest ${percentile(1)} ms; ${lost} never shown`,
  );
  if (lost > 0 || percentile(0.99) >= TARGET_MS) process.exitCode = 1;
}
