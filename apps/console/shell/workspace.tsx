import type { VNode } from 'preact';
import { useMemo, useRef, useState } from 'preact/hooks';
import type { Receipt } from '../../client/client';
import type { Client, Given } from '../api/client';
import type { Opening } from '../forms/form';
import { OpenForm } from '../forms/form-button';
import { FormDialog } from '../forms/form-dialog';
import { exchangeDate } from '../parts/format';
import { type Address, hashOf } from '../context/address';
import { type PageContext, CurrentPage } from '../context/page-context';
import { Navigation } from './navigation';
import { ReceiptNotice } from './receipt-notice';
import { Router } from './router';
import { PastBanner, TimeControl } from './time-control';
import { useHead } from './use-head';
import { useKeptFocus } from './use-kept-focus';
import { WithIndexNames } from '../parts/index-names';

interface Props {
  readonly client: Client;
  readonly address: Address;
  signOut(): void;
}

/** The frame around every page. */
export function Workspace({ client, address, signOut }: Props): VNode {
  const [revision, setRevision] = useState(0);
  const [receipt, setReceipt] = useState<Receipt>();
  const [opening, setOpening] = useState<Opening>();
  const main = useRef<HTMLElement>(null);
  useKeptFocus(main);
  const refresh = (): void => setRevision((count) => count + 1);
  const head = useHead(client, refresh);
  const answers = useMemo(() => new Map(), [client, revision, address.path]);

  const on = address.given.on || undefined;
  const knownAt = (client.may('get-head') && address.given['known-at']) || undefined;
  const href = (path: string, given?: Given): string =>
    hashOf(path, { on, 'known-at': knownAt, ...given });
  const page: PageContext = {
    ...address,
    client,
    today: head?.today ?? exchangeDate(new Date().toISOString()),
    on,
    knownAt,
    answers,
    mayRecord: (command) => knownAt === undefined && client.may(command),
    href,
    go: (path, given) => location.assign(href(path, given)),
    choose: (given) => location.assign(hashOf(address.path, { ...address.given, ...given })),
    refresh,
    report(recorded) {
      setReceipt(recorded);
      refresh();
    },
  };
  const openForm = (next: Opening): void => {
    setReceipt(undefined);
    setOpening((open) => open ?? next);
  };

  return (
    <CurrentPage.Provider value={page}>
      <WithIndexNames>
        <div class="workspace">
          <Navigation signOut={signOut} skip={() => main.current?.focus()} />
          <div class="sheet">
            <TimeControl />
            <main ref={main} tabIndex={-1}>
              <PastBanner />
              <OpenForm.Provider value={openForm}>
                <Router key={address.path} />
              </OpenForm.Provider>
              <ReceiptNotice receipt={receipt} dismiss={() => setReceipt(undefined)} />
            </main>
          </div>
        </div>
        {opening && <FormDialog opening={opening} close={() => setOpening(undefined)} />}
      </WithIndexNames>
    </CurrentPage.Provider>
  );
}
