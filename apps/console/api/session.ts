import { request } from './client';

/** The page that was asked for, while the browser is at the provider. */
const DESTINATION = 'index-ledger-destination';

const post = (path: string, body: object): Promise<Response> =>
  request(path, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(body),
  });

/** Exchanges a token for a cookie that no script can read. The token is not kept. */
export const openSession = (token: string): Promise<Response> =>
  request('/session', { method: 'POST', headers: { authorization: `Bearer ${token}` } });

export const closeSession = (): Promise<Response> => request('/session', { method: 'DELETE' });

export async function redeem(code: string): Promise<Response> {
  const { token } = (await (await post('/v1/sign-in', { code })).json()) as { token: string };
  return openSession(token);
}

export const offersSignOn = async (): Promise<boolean> =>
  ((await (await request('/sign-on')).json()) as { offered: boolean }).offered;

export async function leaveForProvider(): Promise<void> {
  const returnTo = location.origin + location.pathname;
  const { url } = (await (await post('/sign-on', { returnTo })).json()) as { url: string };
  sessionStorage.setItem(DESTINATION, location.hash);
  location.assign(url);
}

export const isBackFromProvider = (): boolean => new URLSearchParams(location.search).has('state');

/** Takes the provider's answer out of the address, and has the server finish with it. */
export function finishSignOn(): Promise<Response> {
  const answer = location.search;
  history.replaceState(null, '', location.pathname);
  location.replace(sessionStorage.getItem(DESTINATION) || '#/');
  sessionStorage.removeItem(DESTINATION);
  return post('/signed-on', { answer });
}
