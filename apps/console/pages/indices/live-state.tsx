import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { LiveLevel } from '../../../client/client';
import { FormButton } from '../../forms/form-button';
import { releaseIndex } from '../../forms/specs/operations';
import { Badge } from '../../parts/badge';
import { moment, officialLevel } from '../../parts/format';
import { usePage } from '../../context/page-context';

const POLL_MS = 5000;

/** An index's state, and its running level during the day. */
export function LiveState({ id, variant }: { id: string; variant: string }): VNode {
  const { client, answers } = usePage();
  const [live, setLive] = useState<LiveLevel | 'unavailable'>();
  useEffect(() => {
    let timer: number | undefined;
    let isWanted = true;
    const look = async (): Promise<void> => {
      const path = client.pathOf('get-index-live', { id });
      const row = await client.read<LiveLevel>(path).catch(() => 'unavailable' as const);
      if (!isWanted) return;
      setLive(row);
      timer = setTimeout(look, POLL_MS);
    };
    void look();
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [id, answers]);

  if (!live) return <>…</>;
  if (live === 'unavailable') return <Badge status={live} />;
  const note = [live.time && `Last tick ${moment(live.time)}`, live.reason].filter(Boolean);
  return (
    <>
      {!live.official && `${officialLevel(live.levels[variant])} `}
      <Badge status={live.state} />
      {live.state === 'held' && (
        <p class="hint">
          <FormButton form={releaseIndex} fixed={{ index: id }} look="quiet" />
        </p>
      )}
      {note.length > 0 && <p class="hint">{note.join('. ')}</p>}
    </>
  );
}
