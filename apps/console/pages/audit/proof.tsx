import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { InclusionProof } from '../../../client/client';
import { Badge } from '../../parts/badge';
import { Download } from '../../parts/download';
import { count } from '../../parts/format';
import { Loaded } from '../../parts/loaded';
import { Card, Facts } from '../../parts/page';
import { useQuery } from '../../context/use-query';
import { leadsToRoot } from './inclusion';

const CHARACTERS_SHOWN = 20_000;

export function Proof({ position }: { position: number }): VNode {
  const asked = useQuery('inclusion-proof', { position });
  const size = asked.answer?.details.size;
  return (
    <Card
      title="Proof"
      lead="Compare the root with a signed checkpoint of the same size that you keep elsewhere."
      actions={
        size && (
          <>
            <Download
              query="inclusion-proof"
              given={{ position, size }}
              fileName={`proof-${position}.json`}
            >
              Download the proof
            </Download>
            <Download query="checkpoint" given={{ 'known-at': size }}>
              Signed checkpoint
            </Download>
          </>
        )
      }
    >
      <Loaded asked={asked}>{({ details }) => <Checked proof={details} />}</Loaded>
    </Card>
  );
}

function Checked({ proof }: { proof: InclusionProof }): VNode {
  const { size, root, leaf, path, event } = proof;
  const [holds, setHolds] = useState<boolean>();
  useEffect(() => void (isSecureContext && leadsToRoot(proof).then(setHolds)), [proof]);
  const stored = JSON.stringify(JSON.parse(event), undefined, 2);
  return (
    <>
      <Facts
        of={{
          Check: !isSecureContext
            ? 'A browser can check a proof only on a page served over HTTPS.'
            : holds !== undefined && (
                <>
                  <Badge status={holds ? 'verified' : 'failed'} /> This browser hashed the stored
                  event and followed {count(path.length, 'step')}, which{' '}
                  {holds ? 'lead' : 'do not lead'} to the root of the first {count(size, 'event')}.
                </>
              ),
          'Event hash': <code>{leaf}</code>,
          Root: <code>{root}</code>,
        }}
      />
      <details>
        <summary>The event as it is stored</summary>
        <pre>
          {stored.slice(0, CHARACTERS_SHOWN)}
          {stored.length > CHARACTERS_SHOWN && '\n… The downloaded proof has all of it.'}
        </pre>
      </details>
    </>
  );
}
