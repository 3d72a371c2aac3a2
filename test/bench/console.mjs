// node test/bench/console.mjs: a 25-year chart and a 2,000-row table in Chromium, on the built product.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { launchChromium } from '../support/chromium.js';
import { built, writeMarket } from './markets.mjs';

const { startApi } = built('./apps/api/main');
const { Ledger } = built('./apps/ledger/store/ledger');
const CLI = built.resolve('./apps/cli/main');
const ROUNDS = 9;

/** Runs in the page: the milliseconds from an action until the frame that shows its result. */
async function timed([action, isDone]) {
  const { requestAnimationFrame } = globalThis;
  const start = performance.now();
  action();
  do await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  while (!isDone());
  return performance.now() - start;
}

const find = (selector) => `document.querySelector(${JSON.stringify(selector)})`;
const press = (name) =>
  `[...document.querySelectorAll('button')].find((each) => each.textContent === '${name}').click()`;
const type = (text) =>
  `Object.assign(${find('[type=search]')}, { value: '${text}' }).dispatchEvent(new Event('input'))`;
const AWAY = `location.hash = '/announcements'`;

/** Each is what to do first, what is timed, and what shows that it is done. */
const CHART = {
  'open the page, until the chart is drawn': [
    AWAY,
    `location.hash = '/indices/all'`,
    find('canvas'),
  ],
  'from one year to all 25': [press('1Y'), press('All'), find('[aria-pressed=true]:last-child')],
  'read the next day': [
    '',
    `${find('.plot')}.dispatchEvent(new KeyboardEvent('keydown', { key: 'ArrowLeft' }))`,
    true,
  ],
};
const TABLE = {
  'open the page, until the rows are drawn': [
    AWAY,
    `location.hash = '/indices/all'`,
    find('tbody'),
  ],
  'sort by name': [press('Close'), press('Name'), true],
  search: [type(''), type('min'), true],
  'turn a page': [type(''), press('Next'), true],
};

async function measure(browser, folder, size, steps) {
  const [market, data] = [join(folder, 'market'), join(folder, 'data')];
  writeMarket(market, size, [{ id: 'all', rulebook: 'custom' }], { shareChangesPerQuarter: 20 });
  const env = { PATH: process.env.PATH };
  for (const args of [['init'], ['import', market], ['publish']])
    execFileSync(process.execPath, [CLI, '--data', data, ...args], { env, stdio: 'ignore' });

  const ledger = await Ledger.open({ data });
  const api = await startApi(ledger, { port: 0 });
  try {
    const page = await browser.newPage({ viewport: { width: 1360, height: 900 } });
    await page.goto(api.signInLink({ name: 'Benchmark', roles: ['auditor'] }));
    await page.getByRole('heading', { name: 'Docket' }).waitFor();
    const rows = {};
    for (const [name, [before, action, isDone]] of Object.entries(steps)) {
      const times = [];
      for (let round = 0; round < ROUNDS; round++) {
        await page.evaluate(before || 'undefined');
        await page.waitForTimeout(300);
        times.push(await page.evaluate(`(${timed})([() => ${action}, () => ${isDone}])`));
      }
      const [first, median] = [times[0], times.toSorted((a, b) => a - b)[ROUNDS >> 1]];
      rows[name] = { 'first, ms': Math.round(first), 'median, ms': Math.round(median) };
    }
    console.log(
      `${size.securities} members over ${size.days} days: ${await page.locator('.pager span').innerText()}`,
    );
    console.table(rows);
    await page.close();
  } finally {
    await api.close();
    await ledger.close();
  }
}

const folder = mkdtempSync(join(tmpdir(), 'index-ledger-bench-'));
const browser = await launchChromium();
try {
  await measure(browser, join(folder, 'long'), { securities: 200, days: 6300 }, CHART);
  await measure(browser, join(folder, 'wide'), { securities: 2000, days: 250 }, TABLE);
} finally {
  await browser.close();
  rmSync(folder, { recursive: true, force: true });
}
