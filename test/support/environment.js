const { runInContext } = require('node:vm');
const { TestEnvironment } = require('jest-environment-node');

const BUILT_INS = `Array, ArrayBuffer, BigInt, BigInt64Array, Boolean, Error, Float64Array, Int32Array,
  isFinite, isNaN, JSON, Map, Math, Number, Object, parseInt, Reflect, RegExp, Set, String, Symbol,
  Uint8Array, Uint16Array, Uint32Array, WeakMap, WeakSet`;

/**
 * Jest's own environment, but quicker at arithmetic. In its sandbox each use of a global such as
 * `Math` is a call into Node. A constant of the same name is found first, and costs nothing.
 */
module.exports = class extends TestEnvironment {
  async setup() {
    await super.setup();
    runInContext(`const { ${BUILT_INS} } = globalThis;`, this.getVmContext());
    // For a package that Jest's loader cannot take, even transformed.
    this.global.requireInNode = require;
  }
};
