const { ModernFakeTimers } = require('@jest/fake-timers');
const { TestEnvironment } = require('jest-environment-node');

/** Only Jest itself is left in the sandbox. It must know the tests' values, and fake their clock. */
module.exports = class extends TestEnvironment {
  constructor(config, context) {
    super(config, context);
    this.fakeTimersModern = new ModernFakeTimers({ config: config.projectConfig, global });
    Object.assign(this.global, { Array, BigInt, Boolean, Function, Number, Object, String });
    Object.assign(this.global, { Date, Error, Map, RegExp, Set });
  }
};
