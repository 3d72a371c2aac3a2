const Sequencer = require('@jest/test-sequencer').default;

const SLOW_FIRST = ['demo', 'console', 'end-to-end', 'worker', 'compatibility'];

const rank = ({ path }) => {
  const at = SLOW_FIRST.findIndex((folder) => path.split(/[\\/]/).includes(folder));
  return at < 0 ? SLOW_FIRST.length : at;
};

/** With no times from an earlier run Jest goes by size, and a short, slow file would end it alone. */
module.exports = class extends Sequencer {
  sort(tests) {
    const sorted = super.sort(tests);
    const isTimed = sorted.every(({ duration }) => duration !== undefined);
    return isTimed ? sorted : sorted.sort((one, other) => rank(one) - rank(other));
  }
};
