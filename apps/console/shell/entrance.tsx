import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { Client, request } from '../api/client';
import { Problem, type ProblemBody, problemOf } from '../api/problem';
import { Loading } from '../parts/loaded';
import { Refusal } from '../parts/refusal';
import { useAddress } from './use-address';
import { Workspace } from './workspace';

const TOKEN = 'index-ledger-token';
const SIGN_IN = '/sign-in';

async function redeem(code: string): Promise<string> {
  const response = await request('/v1/sign-in', {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ code }),
  });
  return ((await response.json()) as { token: string }).token;
}

/** Signs a person in, by a one-time link or a token, and then shows the console. */
export function Entrance(): VNode {
  const address = useAddress();
  const code = address.path === SIGN_IN ? address.given.code : undefined;
  const [state, setState] = useState<{ client?: Client; problem?: ProblemBody; busy?: boolean }>({
    busy: true,
  });

  const leave = (problem?: ProblemBody): void => {
    localStorage.removeItem(TOKEN);
    setState({ problem });
  };
  const enter = async (token: string): Promise<void> => {
    try {
      if (!/^[!-~]+$/.test(token))
        throw new Problem({ code: 'token-invalid', detail: 'That is not a token.' });
      const client = await Client.connect(token, leave);
      localStorage.setItem(TOKEN, token);
      setState({ client });
    } catch (error) {
      const problem = problemOf(error);
      if (problem.status === 401) leave(problem);
      else setState({ problem });
    }
  };
  const resume = async (problem?: ProblemBody): Promise<void> => {
    const kept = localStorage.getItem(TOKEN);
    if (kept) await enter(kept);
    else setState({ problem });
  };

  useEffect(() => void (code === undefined && resume()), []);
  useEffect(() => {
    if (code === undefined) return;
    setState({ busy: true });
    location.replace('#/');
    redeem(code).then(enter, (error) => resume(problemOf(error)));
  }, [code]);
  useEffect(() => {
    const followOtherTabs = ({ key }: StorageEvent): void => void (key === TOKEN && resume());
    addEventListener('storage', followOtherTabs);
    return () => removeEventListener('storage', followOtherTabs);
  }, []);

  if (state.client)
    return <Workspace client={state.client} address={address} signOut={() => leave()} />;
  return (
    <main class="entrance">
      <img src="icon.svg" alt="" width={40} height={40} />
      <h1>Index Ledger</h1>
      {state.busy ? <Loading /> : <SignIn problem={state.problem} enter={enter} />}
    </main>
  );
}

function SignIn(props: { problem?: ProblemBody; enter(token: string): void }): VNode {
  const [token, setToken] = useState('');
  return (
    <form
      class="stack"
      onSubmit={(event) => {
        event.preventDefault();
        props.enter(token.trim());
      }}
    >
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
      <button class="primary">Sign in</button>
    </form>
  );
}
