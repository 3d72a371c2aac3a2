import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { Client } from '../api/client';
import { Problem, type ProblemBody, problemOf } from '../api/problem';
import * as session from '../api/session';
import { discardDrafts, discardOldDrafts } from '../context/drafts';
import { forgetNames } from '../context/known-names';
import { Loading } from '../parts/loaded';
import { Refusal } from '../parts/refusal';
import { useAddress } from './use-address';
import { Workspace } from './workspace';

/** Release 1.0 kept a token under this name. */
const FORMER_TOKEN = 'index-ledger-token';
const SIGN_IN = '/sign-in';

/** Tabs share the cookie, so each tells the others when it changes. */
const otherTabs = new BroadcastChannel('index-ledger-session');

interface State {
  readonly client?: Client;
  readonly problem?: ProblemBody | undefined;
  readonly busy?: boolean;
}

async function withToken(token: string): Promise<Response> {
  if (/^[!-~]+$/.test(token)) return session.openSession(token);
  throw new Problem({ code: 'token-invalid', detail: 'That is not a token.' });
}

/** Signs a person in, by their provider, a one-time link or a token, and then shows the console. */
export function Entrance(): VNode {
  const address = useAddress();
  const code = address.path === SIGN_IN ? address.given.code : undefined;
  const [state, setState] = useState<State>({ busy: true });

  const show = (problem: ProblemBody): void =>
    setState({ problem: problem.code === 'token-missing' ? undefined : problem });
  const resume = (earlier?: ProblemBody): Promise<void> =>
    Client.connect(show).then(
      (client) => setState({ client }),
      (error) => show(earlier ?? problemOf(error)),
    );
  const change = (step: Promise<unknown>): Promise<void> =>
    step.then(
      () => {
        otherTabs.postMessage('changed');
        return resume();
      },
      (error) => resume(problemOf(error)),
    );

  useEffect(() => {
    localStorage.removeItem(FORMER_TOKEN);
    discardOldDrafts();
    otherTabs.onmessage = () => void resume();
    if (session.isBackFromProvider()) void change(session.finishSignOn());
    else if (code === undefined) void resume();
  }, []);
  useEffect(() => {
    if (code === undefined) return;
    setState({ busy: true });
    location.replace('#/');
    void change(session.redeem(code));
  }, [code]);

  const { client } = state;
  if (client) {
    const signOut = (): void => {
      discardDrafts();
      forgetNames();
      void change(session.closeSession());
    };
    const who = [client.caller.name, ...client.caller.roles].join();
    return <Workspace key={who} client={client} address={address} signOut={signOut} />;
  }
  const enter = (token: string): void => void change(withToken(token));
  const signOn = (): void =>
    void session.leaveForProvider().catch((error) => show(problemOf(error)));
  return (
    <main class="entrance">
      <img src="icon.svg" alt="" width={40} height={40} />
      <h1>Index Ledger</h1>
      {state.busy ? <Loading /> : <SignIn problem={state.problem} enter={enter} signOn={signOn} />}
    </main>
  );
}

function SignIn(props: {
  problem?: ProblemBody;
  enter(token: string): void;
  signOn(): void;
}): VNode {
  const [token, setToken] = useState('');
  const [hasSignOn, setHasSignOn] = useState(false);
  useEffect(() => void session.offersSignOn().then(setHasSignOn, () => undefined), []);
  return (
    <form
      class="stack"
      onSubmit={(event) => {
        event.preventDefault();
        props.enter(token.trim());
      }}
    >
      {hasSignOn && (
        <button type="button" class="primary" onClick={props.signOn}>
          Use single sign-on
        </button>
      )}
      <div class="field">
        <label for="token">Access token</label>
        <input
          id="token"
          type="password"
          required
          value={token}
          onInput={({ currentTarget }) => setToken(currentTarget.value)}
        />
        <p class="hint">Your administrator gives you a token, or a one-time sign-in link.</p>
      </div>
      {props.problem && <Refusal problem={props.problem} />}
      <button class={hasSignOn ? undefined : 'primary'}>Sign in</button>
    </form>
  );
}
