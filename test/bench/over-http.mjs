// Twenty clients read one large ledger over loopback, each asking again as soon as it is answered.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { Agent, request } from 'node:http';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { INDEX } from './one-index.mjs';
import { CLI, ENVIRONMENT, productIn } from './processes.mjs';

const CLIENTS = 20;
const DAYS_A_YEAR = 250;
const SMALL_INDEX = { id: 'top', members: 200 };

export async function benchOverHttp({ data, market }, seconds) {
  const token = productIn(data)('token', 'create', '--role', 'admin', '--name', 'Benchmark');
  const server = spawn(process.execPath, [CLI, '--data', data, 'serve', '--port', '0'], {
    env: ENVIRONMENT,
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const agent = new Agent({ keepAlive: true });
  try {
    const [line] = await once(createInterface(server.stdout), 'line');
    const [url, authorization] = [/http:\S+/.exec(line)[0], `Bearer ${token.output}`];
    const send = sender(url, { authorization }, agent);
    const { days } = market;
    await addSmallIndex(send, market);
    const lists = (index) => years.map(([, on]) => `/v1/indices/${index}/constituents?on=${on}`);
    const years = days
      .filter((_, at) => at % DAYS_A_YEAR === 0)
      .map((from, n) => [from, days[(n + 1) * DAYS_A_YEAR - 1]]);
    const questions = {
      'a year of levels': years.map(
        ([from, to]) => `/v1/indices/${INDEX}/levels?from=${from}&to=${to}`,
      ),
      [`a list of ${SMALL_INDEX.members} members`]: lists(SMALL_INDEX.id),
      'the whole market, by pages of 500': lists(INDEX).map(
        (path, at) => `${path}&limit=500&offset=${500 * (at % 10)}`,
      ),
      'the whole market': lists(INDEX),
    };

    const rows = [];
    let round = 0;
    const recalculate = () => correctAndRecalculate(send, market, round++);
    const asking = Object.entries(questions).map((each) => [...each, send]);
    // A client on this machine would take the server's time to inflate its answers, so none does.
    const compressed = sender(url, { authorization, 'accept-encoding': 'gzip' }, agent);
    asking.splice(-1, 0, ['the whole market, with gzip', lists(INDEX), compressed]);
    for (const [question, paths, ask] of asking) {
      const first = [];
      for (const path of paths) first.push(await ask('GET', path));
      rows.push(summary(question, 'first time, one client', first));
      rows.push(summary(question, 'repeated', await load(ask, paths, seconds)));
      rows.push(
        summary(question, 'while recalculating', await load(ask, paths, seconds, recalculate)),
      );
    }
    return rows;
  } finally {
    agent.destroy();
    server.kill();
    await once(server, 'exit');
  }
}

/** Gives a function that sends a request, reads its whole answer, and tells the milliseconds taken. */
function sender(url, always, agent) {
  return async (method, path, body, type = 'application/json') => {
    const start = performance.now();
    const headers = { ...always, ...(body && { 'content-type': type }) };
    const [response] = await once(
      request(url + path, { method, agent, headers }).end(body),
      'response',
    );
    if (response.statusCode >= 300) throw new Error(`${path}: ${await response.toArray()}`);
    await once(response.resume(), 'end');
    return performance.now() - start;
  };
}

async function load(send, paths, seconds, meanwhile = () => sleep(100)) {
  const end = performance.now() + seconds * 1000;
  const times = [];
  const untilTheEnd = async (work) => {
    for (let turn = 0; performance.now() < end; turn++) await work(turn);
  };
  const clients = Array.from({ length: CLIENTS }, (_, client) =>
    untilTheEnd(async (turn) =>
      times.push(await send('GET', paths[(client + turn) % paths.length])),
    ),
  );
  await Promise.all([...clients, untilTheEnd(meanwhile)]);
  return times;
}

async function addSmallIndex(send, { days, ranked }) {
  const { id, members } = SMALL_INDEX;
  const definitions = [{ id, rulebook: 'custom', base: { date: days[0], value: '1000' } }];
  const rows = ranked.slice(0, members).map(({ code }) => `${days[0]},${id},${code}`);
  await send('POST', '/v1/commands/define', JSON.stringify({ definitions }));
  await send('POST', '/v1/imports/constituents', `date,index,code\n${rows.join('\n')}`, 'text/csv');
  await send('GET', `/v1/indices/${id}/constituents`);
}

async function correctAndRecalculate(send, { days, ranked }, round) {
  const row = `date,code,close\n${days.at(-4)},${ranked[0].code},${50 + round}`;
  await send('POST', '/v1/imports/prices?correct=price&note=A+wrong+close', row, 'text/csv');
  await send('POST', '/v1/commands/recalculate', '{}');
}

function summary(question, when, times) {
  const sorted = times.toSorted((a, b) => a - b);
  const at = (share) => sorted[Math.ceil(share * sorted.length) - 1].toFixed(1);
  return {
    question,
    when,
    requests: times.length,
    'median ms': at(0.5),
    '99th percentile ms': at(0.99),
  };
}
