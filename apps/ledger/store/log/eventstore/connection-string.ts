import { badAddress } from '../server-address';

/** The client prints the whole string, password and all, when it meets an option not among these. */
const CLIENT_OPTIONS = new Set(
  [
    'connectionName',
    'defaultDeadline',
    'discoveryInterval',
    'gossipTimeout',
    'keepAliveInterval',
    'keepAliveTimeout',
    'maxDiscoverAttempts',
    'nodePreference',
    'tls',
    'tlsCAFile',
    'tlsVerifyCert',
    'userCertFile',
    'userKeyFile',
  ].map((name) => name.toLowerCase()),
);

/** The client's own defaults would spend five seconds on a silent node, ten times over. */
const DISCOVERY = { gossipTimeout: 1, maxDiscoverAttempts: 3 };
/** The nodes that one name is taken to stand for. */
const NODES_OF_A_NAME = 3;

export interface EventStoreAddress {
  /** The connection string to give the client. */
  readonly client: string;
  /** The ledger's stream, from the `stream` option. Its other streams' names start with it. */
  readonly stream: string;
  /** How long the client may take to ask every node for the leader. 0 for a single node. */
  readonly discoveryMs: number;
}

export function parseAddress(url: string): EventStoreAddress {
  const [server = '', query = ''] = url.replace(/^kurrentdb/, 'esdb').split(/\?(.*)/s);
  const kept: string[] = [];
  let stream = 'index_ledger';
  for (const option of query.split('&').filter(Boolean)) {
    const [name = '', value = ''] = option.toLowerCase().split('=');
    if (name === 'stream') stream = option.slice('stream='.length);
    else if (CLIENT_OPTIONS.has(name.trim())) kept.push(option);
    else if (name !== 'throwonappendfailure' || value !== 'true') {
      throw badAddress(`has an option other than ${[...CLIENT_OPTIONS].join(', ')} and stream`);
    }
  }
  if (!/^\w{1,100}$/.test(stream)) {
    throw badAddress('names a stream that is not 1 to 100 letters, digits and underscores');
  }
  const given = (name: string): string | undefined =>
    kept.find((option) => option.toLowerCase().startsWith(`${name.toLowerCase()}=`))?.split('=')[1];
  for (const [name, value] of Object.entries(DISCOVERY)) {
    if (given(name) === undefined) kept.push(`${name}=${value}`);
  }
  const hosts = server.slice(server.lastIndexOf('@') + 1).split(',').length;
  const seeds = server.startsWith('esdb+discover') ? NODES_OF_A_NAME : hosts > 1 ? hosts : 0;
  const discoveryMs = seeds * (Number(given('gossipTimeout')) || 0) * 1000;
  return { client: `${server}?${kept.join('&')}`, stream, discoveryMs };
}
