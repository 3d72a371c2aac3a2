const { setFlagsFromString } = require('node:v8');

// Tests take many paths, each briefly. Node 20 optimises so eagerly that a quarter of the time
// went to code that was then thrown away. Later versions have a cheaper tier, and other flags.
if (process.versions.node.startsWith('20.'))
  setFlagsFromString('--interrupt-budget=500000 --max-inlined-bytecode-size-cumulative=150');

// Every process would parse these certificates as it starts. The tests reach only loopback.
delete process.env.NODE_EXTRA_CA_CERTS;
