import { Refusal } from '../../../domain/refusal';

let through: { proxy: string; fetch: Promise<typeof fetch> } | undefined;

/** `fetch` for webhooks and sign-on: through INDEX_LEDGER_PROXY, unless NO_PROXY names the host. */
export const fetchOutbound: typeof fetch = async (address, options) => {
  const proxy = proxyFrom(process.env);
  if (!proxy || isExempt(new URL(address as string))) return fetch(address, options);
  if (through?.proxy !== proxy) through = { proxy, fetch: fetchThrough(proxy) };
  return (await through.fetch)(address, options);
};

export function proxyFrom({ INDEX_LEDGER_PROXY: proxy }: NodeJS.ProcessEnv): string | undefined {
  if (!proxy || (/^https?:\/\//.test(proxy) && URL.canParse(proxy))) return proxy || undefined;
  // It may hold a password, so it is not quoted.
  throw new Refusal('bad-setting', 'INDEX_LEDGER_PROXY cannot be read.', {
    remedy: 'Write it as http://HOST:PORT, or http://USER:PASSWORD@HOST:PORT.',
  });
}

/** An entry is `*`, or a host that also stands for its subdomains, with or without a port. */
function isExempt({ host, hostname }: URL): boolean {
  const entries = (process.env.no_proxy ?? process.env.NO_PROXY ?? '')
    .toLowerCase()
    .split(/[,\s]+/);
  return entries.some((entry) => {
    const name = `.${entry.replace(/^\*?\./, '')}`;
    return entry === '*' || [host, hostname].some((each) => entry && `.${each}`.endsWith(name));
  });
}

async function fetchThrough(proxy: string): Promise<typeof fetch> {
  const undici = await import('undici');
  // Most proxies open tunnels only for HTTPS.
  const dispatcher = new undici.ProxyAgent({ uri: proxy, proxyTunnel: false });
  return (address, options) =>
    undici.fetch(address as string, { ...(options as object), dispatcher }) as Promise<Response>;
}
