import { badAddress } from '../server-address';

/** A connection string for each host of one that may list several, as libpq allows and `pg` does not. */
export function eachHost(url: string): string[] {
  if (/[?&](host|hostaddr|port)=[^&]*(,|%2C)/i.test(url)) {
    throw badAddress('lists hosts among its options, and not before the database');
  }
  const [, start, hosts = '', rest] = /^(\w+:\/\/(?:[^/?]*@)?)([^/?]*)(.*)$/s.exec(url) ?? [];
  if (!hosts.includes(',')) return [url];
  if (hosts.split(',').includes('')) throw badAddress('has an empty place in its list of hosts');
  return hosts.split(',').map((host) => start + host + rest);
}
