// Plain JavaScript, as the benchmarks use it too.
const { existsSync } = require('node:fs');
const { delimiter, join } = require('node:path');

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];

/** The browser is to talk to the test's own server and to nothing else. */
const QUIET = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--no-first-run',
];

const chromiumPath =
  process.env.CHROMIUM_PATH ||
  NAMES.flatMap((name) =>
    (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)),
  ).find((path) => existsSync(path));

function launchChromium() {
  if (!chromiumPath) throw new Error('Install Chromium, or name it in CHROMIUM_PATH.');
  return require('playwright-core').chromium.launch({ executablePath: chromiumPath, args: QUIET });
}

module.exports = { chromiumPath, launchChromium };
