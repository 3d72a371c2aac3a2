import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { date, moment } from '../parts/format';
import { usePage } from '../context/page-context';
import { useQuery } from '../context/use-query';

/** The two times that every page answers for. */
export function TimeControl(): VNode {
  const { client, on = '', knownAt = '', choose, href, path, given } = usePage();
  const [typed, setTyped] = useState({ on, knownAt });
  useEffect(() => setTyped({ on, knownAt }), [on, knownAt]);
  const [isOpen, setOpen] = useState(false);
  const isDemo = useQuery('indices', { 'known-at': undefined }).answer?.details.generated;
  const index = /^\/indices\/([\w-]+)/.exec(path)?.[1] ?? given.index;

  return (
    <header class={isOpen ? 'times open' : 'times'}>
      <button class="quiet" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
        Look at another time
      </button>
      <form
        aria-label="Time"
        onSubmit={(event) => {
          event.preventDefault();
          choose({ on: typed.on, 'known-at': typed.knownAt.trim() });
        }}
      >
        <label>
          Market date
          <input
            type="date"
            value={typed.on}
            onInput={({ currentTarget }) => setTyped({ ...typed, on: currentTarget.value })}
          />
        </label>
        {client.may('get-head') && (
          <label>
            As known at
            <input
              placeholder="Now, a time or an event"
              title="An event's number, or a Sydney time such as 2025-03-14 18:00"
              value={typed.knownAt}
              onInput={({ currentTarget }) => setTyped({ ...typed, knownAt: currentTarget.value })}
            />
          </label>
        )}
        <button>Apply</button>
      </form>
      {client.may('get-explain-difference') && (
        <a href={href('/compare', { index, since: knownAt, 'known-at': undefined })}>
          Compare two moments
        </a>
      )}
      {isDemo && <span class="badge warn">Demo: all data is generated</span>}
    </header>
  );
}

/** Says when a page is not of the present. */
export function PastBanner(): VNode | null {
  const { on, knownAt, choose } = usePage();
  const { answer: head, problem } = useQuery('head', knownAt !== undefined && {});
  if (!on && !knownAt) return null;
  const last = head?.recorded ? `, recorded ${moment(head.recorded)}` : '';
  return (
    <section class="past" aria-label="Time shown">
      <p>
        <strong>{knownAt ? 'You are looking at the past.' : 'You have set a market date.'}</strong>{' '}
        {on && `Figures are for ${date(on)}. `}
        {head && `The ledger is shown as it was known at event ${head.position}${last}. `}
        {problem ? problem.detail : knownAt && 'Nothing can be recorded from here.'}
      </p>
      <button onClick={() => choose({ on: undefined, 'known-at': undefined })}>
        Back to the present
      </button>
    </section>
  );
}
