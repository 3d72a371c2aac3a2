import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useId, useRef } from 'preact/hooks';
import { usePage } from '../context/page-context';

/** A page takes the names in its path: an id, a code. */
export interface PageProps {
  readonly names: readonly string[];
}

interface Titled {
  readonly title: string;
  readonly lead?: ComponentChildren;
  readonly actions?: ComponentChildren;
  readonly children?: ComponentChildren;
}

export function Page(props: Titled & { above?: readonly [label: string, path: string] }): VNode {
  const { title, lead, actions, above, children } = props;
  const { href } = usePage();
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => void (document.title = `${title} · Index Ledger`), [title]);
  useEffect(() => {
    scrollTo(0, 0);
    heading.current?.focus({ preventScroll: true });
  }, []);
  return (
    <>
      <div class="spread page-head">
        <div>
          {above && (
            <a class="above" href={href(above[1])}>
              {above[0]}
            </a>
          )}
          <h1 ref={heading} tabIndex={-1}>
            {title}
          </h1>
          {lead && <p class="lead">{lead}</p>}
        </div>
        <div class="actions">{actions}</div>
      </div>
      {children}
    </>
  );
}

export function Card({ title, lead, actions, children }: Titled): VNode {
  const id = useId();
  return (
    <section class="card" aria-labelledby={id}>
      <div class="spread">
        <div>
          <h2 id={id} tabIndex={-1}>
            {title}
          </h2>
          {lead && <p class="lead">{lead}</p>}
        </div>
        <div class="actions">{actions}</div>
      </div>
      {children}
    </section>
  );
}

type Entries = Readonly<Record<string, ComponentChildren>>;

/** Labelled values, one to a line. An empty one is left out. */
export function Facts({ of, as = 'facts' }: { of: Entries; as?: 'facts' | 'figures' }): VNode {
  return (
    <dl class={as}>
      {Object.entries(of)
        .filter(([, value]) => (Array.isArray(value) ? value.length > 0 : value || value === 0))
        .map(([label, value]) => (
          <div>
            <dt>{label}</dt>
            <dd>{value}</dd>
          </div>
        ))}
    </dl>
  );
}

/** A page's headline figures, side by side. */
export const Figures = ({ of }: { of: Entries }): VNode => <Facts of={of} as="figures" />;
