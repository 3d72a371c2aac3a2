const { availableParallelism } = require('node:os');

module.exports = {
  roots: ['<rootDir>/test'],
  testMatch: ['**/*.test.ts'],
  runtime: '<rootDir>/test/support/jest/runtime.js',
  testEnvironment: '<rootDir>/test/support/jest/environment.js',
  testEnvironmentOptions: { globalsCleanup: 'off' },
  testSequencer: '<rootDir>/test/support/jest/sequencer.js',
  globalSetup: '<rootDir>/test/support/jest/set-up.js',
  globalTeardown: '<rootDir>/test/support/jest/tear-down.js',
  transform: { '\\.ts$': '@swc/jest' },
  // One more than there are cores, as some tests mostly wait for a server or for a deadline.
  maxWorkers: Math.min(availableParallelism() + 1, 8),
  testTimeout: 120_000,
};
