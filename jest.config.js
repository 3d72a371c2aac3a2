module.exports = {
  roots: ['<rootDir>/test'],
  testMatch: ['**/*.test.ts'],
  transform: { '\\.[jt]s$': '@swc/jest' },
  // Jest cannot require ES modules, so the packages that ship only those are transformed too.
  transformIgnorePatterns: ['/node_modules/(?!(content-disposition|jose)/)', '<rootDir>/dist/'],
  testTimeout: 120_000,
};
