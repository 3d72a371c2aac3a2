const { join, sep } = require('node:path');
const Runtime = require('jest-runtime').default;
require('./prepare-worker');

const TESTS = join(__dirname, '../..') + sep;

/**
 * Jest loads every module afresh for each test file, in a sandbox, and V8 then spends longer on
 * compiling the product than on running it. Here Node loads a test file. The product and the
 * packages stay loaded for the worker's next file, so `jest.mock` has no effect: use a spy.
 */
module.exports = class extends Runtime {
  #testPath;

  constructor(config, environment, resolver, transformer, files, coverage, testPath, ...rest) {
    super(config, environment, resolver, transformer, files, coverage, testPath, ...rest);
    this.#testPath = testPath;
    require.extensions['.ts'] = (module, path) => {
      const { code, sourceMapPath } = transformer.transform(path, { collectCoverage: false });
      this.getSourceMaps().set(path, sourceMapPath);
      module._compile(code, path);
    };
  }

  requireModule(from, name, ...rest) {
    if (from !== this.#testPath || name) return super.requireModule(from, name, ...rest);
    // The tests' own modules declare hooks as they load, and so each file needs them anew.
    for (const path of Object.keys(require.cache))
      if (path.startsWith(TESTS) && path.endsWith('.ts')) delete require.cache[path];
    module.children.length = 0;
    Object.assign(global, this.requireModuleOrMock(from, '@jest/globals'));
    return require(from);
  }
};
