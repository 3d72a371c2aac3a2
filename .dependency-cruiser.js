const forbid = (name, from, to) => ({ name, severity: 'error', from, to });

module.exports = {
  forbidden: [
    forbid('no-cycles', {}, { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } }),
    forbid('domain-is-lowest', { path: '^domain/' }, { path: '^(projections|migrations|apps)/' }),
    forbid('folds-know-no-app', { path: '^(projections|migrations)/' }, { path: '^apps/' }),
    forbid(
      'pure-layers-do-no-io',
      { path: '^(domain|projections)/' },
      { dependencyTypes: ['core'] },
    ),
    forbid(
      'pure-layers-use-no-framework',
      { path: '^(domain|projections)/' },
      { path: 'node_modules/', pathNot: 'node_modules/decimal\\.js/' },
    ),
    // The console is bundled, so it alone may use a package that users do not install.
    forbid(
      'ships-what-it-needs',
      { pathNot: '^apps/console/' },
      { dependencyTypes: ['npm-dev', 'npm-no-pkg'], dependencyTypesNot: ['type-only'] },
    ),
    forbid('ledger-knows-no-door', { path: '^apps/ledger/' }, { path: '^apps/(?!ledger/)' }),
    // The command line starts the server and the worker through their `main` files alone.
    forbid(
      'doors-are-apart',
      { path: '^apps/(api|worker|cli)/' },
      { path: '^apps/', pathNot: ['^apps/(ledger|$1)/', '^apps/(api|worker)/main\\.ts$'] },
    ),
    forbid(
      'console-uses-only-http',
      { path: '^apps/console/' },
      { path: '^(domain|projections|migrations|apps/(?!console/))' },
    ),
    forbid(
      'rulebooks-are-apart',
      { path: '^domain/rulebooks/([^/]+)/' },
      { path: '^domain/rulebooks/[^/]+/', pathNot: '^domain/rulebooks/$1/' },
    ),
    forbid(
      'replay-runs-no-rulebook',
      { path: '^(projections|domain/calculation)/' },
      { path: '^domain/rulebooks/' },
    ),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
  },
};
