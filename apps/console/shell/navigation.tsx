import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { usePage } from '../context/page-context';
import { MENU, resolve } from './routes';

export function Navigation({ signOut, skip }: { signOut(): void; skip(): void }): VNode {
  const { client, href, path } = usePage();
  const [isOpen, setOpen] = useState(false);
  useEffect(() => setOpen(false), [path]);
  const current = resolve(path, client)?.entry;
  const { name, roles } = client.caller;

  return (
    <nav class={isOpen ? 'side open' : 'side'} aria-label="Main">
      <button class="skip" onClick={skip}>
        Skip to the page
      </button>
      <div class="brand">
        <img src="icon.svg" alt="" width={26} height={26} />
        Index Ledger
        <button aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
          Menu
        </button>
      </div>
      <div class="menu">
        {Object.entries(MENU).map(([group, entries]) => {
          const open = entries.filter(({ needs }) => client.may(needs));
          return (
            open.length > 0 && (
              <div>
                <p>{group}</p>
                <ul aria-label={group}>
                  {open.map((entry) => (
                    <li>
                      <a href={href(entry.path)} aria-current={entry === current && 'page'}>
                        {entry.label}
                      </a>
                    </li>
                  ))}
                </ul>
              </div>
            )
          );
        })}
      </div>
      <div class="caller">
        <strong>{name}</strong>
        <span>{roles.join(', ')}</span>
        <button onClick={signOut}>Sign out</button>
      </div>
    </nav>
  );
}
