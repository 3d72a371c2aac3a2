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

export interface EventStoreAddress {
  /** The connection string to give the client. */
  readonly client: string;
  /** The ledger's stream, from the `stream` option. Its other streams' names start with it. */
  readonly stream: string;
}

export function parseAddress(url: string): EventStoreAddress {
  const [server = '', query = ''] = url.split(/\?(.*)/s);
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
  return { client: kept.length > 0 ? `${server}?${kept.join('&')}` : server, stream };
}
