// One float-capitalisation index of a whole market, from import to correction.
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeMarket } from './markets.mjs';
import { bareNode, inTurn, medianOf, pandas, productIn } from './processes.mjs';

export const INDEX = 'whole';

/** A peer's last level carries the rounding of a thousand or more float64 products. */
const AGREEMENT = 1e-6;
/** Short work is repeated within a round, as a moment's noise is more of its time. */
const REPEATS = 3;

const lastLevel = (csv) => csv.split('\n').at(-1).split(',')[1];

/** Each round does all the work once, so that a slow minute of the machine slows all of it alike. */
export class OneIndex {
  #runs = {};

  constructor(folder, size) {
    const families = [{ id: INDEX, rulebook: 'custom', variants: ['price'] }];
    this.folder = folder;
    this.market = writeMarket(join(folder, 'market'), size, families);
    this.data = join(folder, 'ledger');
    this.product = productIn(this.data);
  }

  get costs() {
    return Object.fromEntries(
      Object.entries(this.#runs).map(([work, runs]) => [work, medianOf(runs)]),
    );
  }

  /** Imports and publishes the market afresh, and gives the position between the two. */
  fill() {
    const { market, product } = this;
    rmSync(this.data, { recursive: true, force: true });
    product('init');
    this.#keep('importing', product('import', market.folder));
    const imported = product('head').output;
    this.#keep('publishing', product('publish'));
    return imported;
  }

  round() {
    const { market, product } = this;
    const imported = this.fill();
    this.#keep('replay', product('rebuild'));
    const levels = product('levels', INDEX, '--format', 'csv', '--decimals', '8');
    this.level = lastLevel(this.#keep('history', levels));
    this.#agree('pandas', this.#keep('pandas', pandas(market.folder)));

    this.#keep('checking', product('findings'));

    // Late in a month, so that the replay from the month's snapshot is at its longest.
    const past = market.days
      .slice(0, market.days.length >> 1)
      .findLast((day) => day.slice(8) >= '27');
    const list = ['constituents', INDEX, '--on', past, '--format', 'csv'];
    for (let repeat = 0; repeat < REPEATS; repeat++) {
      this.#keep('node', bareNode());
      this.#keep('correction', this.#correctAndRestate(20 + repeat));
      this.#keep('list', product(...list));
      this.#keep('listKnownAt', product(...list, '--known-at', imported));
    }
  }

  duckDbRound(duckDb) {
    const database = join(this.folder, 'peer.duckdb');
    rmSync(database, { force: true });
    this.#keep('duckLoad', duckDb.run('load', database, this.market.folder));
    this.#agree('DuckDB', lastLevel(this.#keep('duckLevels', duckDb.run('levels', database))));
  }

  firstReleaseRound(cli) {
    const data = join(this.folder, 'first-release');
    const product = productIn(data, cli);
    rmSync(data, { recursive: true, force: true });
    product('init');
    product('import', this.market.folder);
    this.#keep('firstPublishing', product('publish'));
  }

  audit() {
    const pack = join(this.folder, 'pack');
    this.#keep('exporting', this.product('export', pack));
    this.#keep('verifying', this.product('verify', pack));
  }

  /** Gives the largest company another close, three days before the last. */
  #correctAndRestate(close) {
    const { product, market } = this;
    const [file, day] = [join(this.folder, 'correction.csv'), market.days.at(-4)];
    writeFileSync(file, `date,code,close\n${day},${market.ranked[0].code},${close}`);
    const run = inTurn(
      product('import', 'prices', file, '--correct', 'price', '--note', 'A wrong close'),
      product('recalculate'),
    );
    if (!run.output.includes(day)) throw new Error('Nothing was restated.');
    return run;
  }

  #agree(peer, level) {
    if (!(Math.abs(this.level - level) < AGREEMENT))
      throw new Error(`The last level is ${this.level}, but ${peer} gives ${level}.`);
  }

  #keep(work, run) {
    (this.#runs[work] ??= []).push(run);
    return run.output;
  }
}
