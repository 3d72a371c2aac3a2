#!/usr/bin/env node
// Becomes dist/apps/cli/main.js. It runs the bundled command line with the bytecode made at build
// time. V8 ignores bytecode from another version of Node, and then compiles the bundle as usual.
const { existsSync, readFileSync } = require('node:fs');
const { join } = require('node:path');
const { Script } = require('node:vm');

const filename = join(__dirname, 'bundle.js');
const writes = process.argv.some((word) => /^(import|record|publish|recalculate)$/.test(word));
const bytecode = join(__dirname, writes ? 'writing.bytecode' : 'reading.bytecode');
const cachedData = existsSync(bytecode) ? readFileSync(bytecode) : undefined;
const script = new Script(readFileSync(filename, 'latin1'), { filename, cachedData });
script.runInThisContext()(require, module, exports, __dirname);

// Most commands end before optimised code or early collections could repay their cost. These were
// measured on Node 20, and other versions name them otherwise. Bytecode loads only under unchanged
// flags, Node's own included, so they come last.
if (process.versions.node.startsWith('20.'))
  require('node:v8').setFlagsFromString('--interrupt-budget=600000 --semi-space-growth-factor=16');
