const forbid = (name, from, to) => ({ name, severity: 'error', from, to });

/** Each folder, and the folders beside it that it may import. Imports of types count. */
const LEDGER = {
  store: [],
  intake: [],
  core: ['store'],
  facts: ['store', 'core', 'intake'],
  publication: ['store', 'core'],
  access: ['store', 'core'],
  approvals: ['store', 'core'],
  mail: ['store', 'core'],
  findings: ['store', 'core'],
  webhooks: ['store', 'core'],
  indices: ['store', 'core', 'publication'],
  governance: ['store', 'core', 'publication'],
  live: ['store', 'core', 'publication'],
  audit: ['store', 'core', 'publication', 'governance'],
};
LEDGER.catalogue = Object.keys(LEDGER);
LEDGER.writes = Object.keys(LEDGER);
LEDGER.operations = Object.keys(LEDGER);

const ROUTES = ['http', 'reading', 'writing', 'catalogue'];
const API = {
  http: [],
  reading: ['http'],
  writing: ['http'],
  catalogue: ROUTES,
  access: ROUTES,
  audit: ROUTES,
  facts: ROUTES,
  governance: ROUTES,
  indices: ROUTES,
  operations: ROUTES,
  publication: ROUTES,
  webhooks: ROUTES,
  live: [...ROUTES, 'access'],
};

/** Folders from the lowest up. Each may import those before it. */
const stacked = (...folders) =>
  Object.fromEntries(folders.map((folder, at) => [folder, folders.slice(0, at)]));

const DOMAIN = stacked(
  'refusals',
  'calendar',
  'record',
  'market',
  'generation',
  'access',
  'family',
  'publication',
  'calculation',
  'live',
  'review',
  'maintenance',
  'constitution',
  'rulebooks',
  'governance',
  'findings',
  'catalogue',
);

const CONSOLE = stacked('api', 'styles', 'context', 'parts', 'forms', 'pages', 'shell');
const CONSOLE_PAGES = stacked(
  'governance',
  'audit',
  'meetings',
  'reviews',
  'indices',
  'data',
  'day',
  'home',
);

/** What commands record and what queries answer. Unlike a replay, these may run a rulebook. */
const ABOVE_REPLAY = '^projections/(recording|answers)/';

/** The rules for the folders of `root`. A folder that is not listed fails. */
function layers(root, allowed) {
  const within = (folders) => `^${root}/(${folders.join('|')})/`;
  const anyFolder = `^${root}/[^/]+/`;
  return [
    forbid(
      `${root}: unlisted folder`,
      { path: anyFolder, pathNot: within(Object.keys(allowed)) },
      {},
    ),
    ...Object.entries(allowed).map(([folder, below]) =>
      forbid(
        `${root}/${folder}: import from above`,
        { path: within([folder]) },
        { path: anyFolder, pathNot: within([folder, ...below]) },
      ),
    ),
  ];
}

module.exports = {
  forbidden: [
    ...layers('apps/ledger', LEDGER),
    ...layers('apps/api', API),
    ...layers('domain', DOMAIN),
    ...layers('apps/console', CONSOLE),
    ...layers('apps/console/pages', CONSOLE_PAGES),
    forbid(
      'forms-know-no-spec',
      { path: '^apps/console/forms/[^/]+$' },
      { path: '^apps/console/forms/specs/' },
    ),
    forbid(
      'lone-pages-are-highest',
      { path: '^apps/console/pages/[^/]+/' },
      { path: '^apps/console/pages/[^/]+$' },
    ),
    forbid(
      'client-stands-alone',
      { path: '^apps/client/' },
      { path: '^(domain|projections|migrations|apps/(?!client/))' },
    ),
    forbid('ledger-has-only-features', { path: '^apps/ledger/[^/]+$' }, {}),
    forbid(
      'shared-words-are-lowest',
      { path: '^domain/[^/]+$' },
      { path: '^domain/[^/]+/', pathNot: '^domain/(refusals|calendar)/' },
    ),
    forbid(
      'calendar-needs-no-event',
      { path: '^domain/calendar/' },
      { path: '^domain/event\\.ts$' },
    ),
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
      { pathNot: '^(apps/console|test)/' },
      { dependencyTypes: ['npm-dev', 'npm-no-pkg'], dependencyTypesNot: ['type-only'] },
    ),
    forbid('ledger-knows-no-door', { path: '^apps/ledger/' }, { path: '^apps/(?!ledger/)' }),
    forbid('demo-knows-no-door', { path: '^apps/demo/' }, { path: '^apps/(?!ledger/|demo/)' }),
    forbid(
      'demo-is-for-the-command-line',
      { pathNot: '^apps/(cli|demo)/' },
      { path: '^apps/demo/' },
    ),
    // The command line starts the server, the worker and their queue through their `main` files alone.
    forbid(
      'doors-are-apart',
      { path: '^apps/(api|worker|queue|cli)/' },
      {
        path: '^apps/',
        pathNot: ['^apps/(ledger|demo|$1)/', '^apps/(api|worker|queue)/main\\.ts$'],
      },
    ),
    forbid(
      'console-uses-only-http',
      { path: '^apps/console/' },
      { path: '^(domain|projections|migrations|apps/(?!console/|client/))' },
    ),
    forbid(
      'rules-are-tested-in-memory',
      { path: '^test/domain/' },
      { path: '^apps/', reachable: true },
    ),
    forbid(
      'rulebooks-are-apart',
      { path: '^domain/rulebooks/([^/]+)/' },
      { path: '^domain/rulebooks/[^/]+/', pathNot: '^domain/rulebooks/$1/' },
    ),
    forbid(
      'replay-runs-no-rulebook',
      { path: '^(projections|domain/calculation)/', pathNot: ABOVE_REPLAY },
      { path: ['^domain/rulebooks/', ABOVE_REPLAY] },
    ),
    forbid(
      'recording-asks-no-question',
      { path: '^projections/recording/' },
      { path: '^projections/answers/' },
    ),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
  },
};
