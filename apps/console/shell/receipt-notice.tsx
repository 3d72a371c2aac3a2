import type { VNode } from 'preact';
import { useEffect, useMemo } from 'preact/hooks';
import type { Receipt } from '../../client/client';
import { addressOf } from '../context/address';
import { usePage } from '../context/page-context';
import { readable } from '../parts/format';
import { named } from '../parts/named';
import { Link } from '../parts/links';

const SHOWN_MS = 8000;

/**
 * What the last command recorded. One that must be read stays as long as its page, and one with a
 * secret until it is dismissed.
 */
export function ReceiptNotice(props: { receipt: Receipt | undefined; dismiss(): void }): VNode {
  const { receipt, dismiss } = props;
  useEffect(() => {
    if (!receipt || receipt.secret || receipt.waiting || receipt.warnings.length > 0) return;
    const timer = setTimeout(dismiss, SHOWN_MS);
    return () => clearTimeout(timer);
  }, [receipt]);
  const { path } = usePage();
  // A form may lead to another page, and its receipt belongs there.
  const shownOn = useMemo(() => addressOf(location.hash).path, [receipt]);
  useEffect(() => {
    if (path !== shownOn && !receipt?.secret) dismiss();
  }, [path]);

  return (
    <div role="status" aria-label="Receipt">
      {receipt && (
        <div class={receipt.waiting ? 'receipt waiting' : 'receipt'} tabIndex={0}>
          <div class="spread">
            <strong>
              {receipt.waiting
                ? 'Waiting for a second person'
                : receipt.events > 0
                  ? 'Recorded'
                  : 'Done'}
            </strong>
            <button class="quiet" onClick={dismiss}>
              Dismiss
            </button>
          </div>
          <p class="prose">{readable(receipt.summary)}</p>
          {receipt.waiting && (
            <p>
              <Link to="/approvals">See it under Approvals</Link>
            </p>
          )}
          {receipt.secret && (
            <p>
              Copy it now; it is not shown again: <code class="secret">{receipt.secret}</code>
            </p>
          )}
          {receipt.warnings.map((warning) => (
            <p class="note warn">{named(warning)}</p>
          ))}
        </div>
      )}
    </div>
  );
}
