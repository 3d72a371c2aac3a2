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
  // Jest's default keeps a core for itself, and so would run one file at a time on two cores.
  maxWorkers: Math.min(availableParallelism(), 8),
  testTimeout: 120_000,
};
