import { useEffect, useState } from 'preact/hooks';
import type { Head } from '../../client/client';
import type { Client } from '../api/client';

const POLL_MS = 3000;

/** Watches the head of the log, so that a screen shows what others record. */
export function useHead(client: Client, onChange: () => void): Head | undefined {
  const [head, setHead] = useState<Head>();
  useEffect(() => {
    if (!client.may('get-head')) return;
    let last: Head | undefined;
    let isAsking = false;
    const look = async (): Promise<void> => {
      if (isAsking || (last && document.hidden)) return;
      isAsking = true;
      // A page reports its own failures; the next look may succeed.
      const next = await client.read<Head>(client.pathOf('get-head')).catch(() => undefined);
      isAsking = false;
      if (!next || (next.position === last?.position && next.today === last.today)) return;
      if (last) onChange();
      setHead((last = next));
    };
    void look();
    const timer = setInterval(look, POLL_MS);
    return () => clearInterval(timer);
  }, [client]);
  return head;
}
