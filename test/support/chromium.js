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

/** A second such list replaces Playwright's own, and so this one repeats what matters of that. */
const DISABLED_FEATURES = [
  // Each new window would otherwise spend a second on an address bar that nobody sees.
  ['WebUIOmniboxPopup', 'WebUIOmniboxAimPopup', 'SpareRendererForSitePerProcess'],
  // These would call on other hosts.
  ['AimEnabled', 'LensOverlay', 'MediaRouter', 'NetworkTimeServiceQuerying'],
  ['OptimizationHints', 'PreconnectToSearch', 'HttpsUpgrades', 'HttpsFirstBalancedModeAutoEnable'],
  // These would upset Playwright.
  ['AvoidUnnecessaryBeforeUnloadCheckSync', 'AvoidCorsURLLoaderRestartOnRedirect'],
  ['DestroyProfileOnBrowserClose', 'PaintHolding', 'ThirdPartyStoragePartitioning'],
].flat();

const chromiumPath =
  process.env.CHROMIUM_PATH ||
  NAMES.flatMap((name) =>
    (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)),
  ).find((path) => existsSync(path));

function launchChromium() {
  if (!chromiumPath) throw new Error('Install Chromium, or name it in CHROMIUM_PATH.');
  const args = [...QUIET, `--disable-features=${DISABLED_FEATURES}`];
  return require('playwright-core').chromium.launch({ executablePath: chromiumPath, args });
}

module.exports = { chromiumPath, launchChromium };
