const { availableParallelism } = require('node:os');

module.exports = {
  roots: ['<rootDir>/test'],
  testMatch: ['**/*.test.ts'],
  testEnvironment: '<rootDir>/test/support/environment.js',
  transform: { '\\.[jt]s$': '@swc/jest' },
  // Jest cannot require ES modules, so the packages that ship only those are transformed too.
  transformIgnorePatterns: [
    '/node_modules/(?!(content-disposition|jose|openid-client|oauth4webapi)/)',
    '<rootDir>/dist/',
  ],
  // Jest's default keeps a core for itself, and so would run one file at a time on two cores.
  maxWorkers: Math.min(availableParallelism(), 8),
  testTimeout: 120_000,
};
