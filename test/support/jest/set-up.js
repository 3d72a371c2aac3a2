const { chmodSync, mkdtempSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');

/** Gives the run a folder for `madeOnce`. PostgreSQL, which may run as `nobody`, reads from it. */
module.exports = () => {
  process.env.TEST_RUN_FOLDER = mkdtempSync(join(tmpdir(), 'index-ledger-run-'));
  chmodSync(process.env.TEST_RUN_FOLDER, 0o711);
};
