// The same index in DuckDB, with exact decimal closes: what a data engineer would build instead.
//   duckdb-peer.cjs PACKAGES load DATABASE FOLDER   stores the market's files durably
//   duckdb-peer.cjs PACKAGES levels DATABASE        prints a level for each day
const { createRequire } = require('node:module');
const { join } = require('node:path');

const [packages, work, database, folder] = process.argv.slice(2);
const { DuckDBInstance } = createRequire(join(packages, 'package.json'))('@duckdb/node-api');

const FIGURES = {
  prices: "close: 'DECIMAL(18,6)', volume: 'BIGINT'",
  shares: "shares: 'BIGINT'",
  iwf: "iwf: 'DECIMAL(9,6)'",
};

/** Every security is a member. A divisor takes up each change of index shares at the previous close. */
const LEVELS = `
  WITH changes AS (
    SELECT date, code, shares::DECIMAL(28,0) * coalesce(iwf, 1) AS units
    FROM (SELECT date, code FROM shares UNION SELECT date, code FROM iwf)
    ASOF JOIN shares USING (code, date)
    ASOF LEFT JOIN iwf USING (code, date)
  ), holdings AS (
    SELECT code, units, date AS since,
      lead(date, 1, 'infinity'::DATE) OVER own AS until, units - lag(units) OVER own AS bought
    FROM changes WINDOW own AS (PARTITION BY code ORDER BY date)
  ), worth AS (
    SELECT date, sum(close * units) AS value
    FROM prices JOIN holdings ON prices.code = holdings.code AND date >= since AND date < until
    GROUP BY date
  ), days AS (
    SELECT date, value, lag(date) OVER (ORDER BY date) AS eve, lag(value) OVER (ORDER BY date) AS before
    FROM worth
  ), purchases AS (
    SELECT days.date, sum(close * bought) AS cost
    FROM holdings JOIN days ON days.date = since
    JOIN prices ON prices.date = eve AND prices.code = holdings.code
    GROUP BY days.date
  )
  SELECT date::VARCHAR,
    1000 * product(coalesce(value / (before + coalesce(cost, 0)), 1)) OVER (ORDER BY date)
  FROM days LEFT JOIN purchases USING (date) ORDER BY date`;

async function main() {
  const instance = await DuckDBInstance.create(database);
  const connection = await instance.connect();
  if (work === 'load') {
    for (const [table, figures] of Object.entries(FIGURES)) {
      const columns = `{ date: 'DATE', code: 'VARCHAR', ${figures} }`;
      await connection.run(
        `CREATE TABLE ${table} AS FROM read_csv($1, header = true, columns = ${columns})`,
        [join(folder, `${table}.csv`)],
      );
    }
    await connection.run('CHECKPOINT');
  } else {
    const rows = (await connection.runAndReadAll(LEVELS)).getRows();
    console.log(rows.map(([date, level]) => `${date},${level.toFixed(8)}`).join('\n'));
  }
  connection.closeSync();
  instance.closeSync();
}

void main();
