import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import type { Receipt } from '../../client/client';
import { readable } from '../parts/format';

const SHOWN_MS = 8000;

/** What the last command recorded. One with a warning or a secret stays until it is dismissed. */
export function ReceiptNotice(props: { receipt: Receipt | undefined; dismiss(): void }): VNode {
  const { receipt, dismiss } = props;
  useEffect(() => {
    if (!receipt || receipt.secret || receipt.warnings.length > 0) return;
    const timer = setTimeout(dismiss, SHOWN_MS);
    return () => clearTimeout(timer);
  }, [receipt]);

  return (
    <div role="status" aria-label="Receipt">
      {receipt && (
        <div class="receipt" tabIndex={0}>
          <div class="spread">
            <strong>{receipt.events > 0 ? 'Recorded' : 'Done'}</strong>
            <button class="quiet" onClick={dismiss}>
              Dismiss
            </button>
          </div>
          <p class="prose">{readable(receipt.summary)}</p>
          {receipt.secret && (
            <p>
              Copy it now; it is not shown again: <code class="secret">{receipt.secret}</code>
            </p>
          )}
          {receipt.warnings.map((warning) => (
            <p class="note warn">{readable(warning)}</p>
          ))}
        </div>
      )}
    </div>
  );
}
