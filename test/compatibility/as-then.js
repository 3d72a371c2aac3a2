// Preloaded into the product, so that it runs under the name and near the time of a kept ledger.
const os = require('node:os');

os.userInfo = () => ({ username: 'Administrator' });

const shift = Number(process.env.CLOCK_SHIFT_MS);
const now = Date.now;
Date.now = () => now() + shift;
globalThis.Date = new Proxy(Date, {
  construct: (Real, given, target) =>
    Reflect.construct(Real, given.length > 0 ? given : [Real.now()], target),
});
