import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Answers } from '../../../client/client';
import { Badge } from '../../parts/badge';
import { momentColumn, numberColumn } from '../../parts/columns';
import { DataTable } from '../../parts/data-table';
import { Download } from '../../parts/download';
import { whole } from '../../parts/format';
import { Loaded, Loading, Notes } from '../../parts/loaded';
import { Card, Page } from '../../parts/page';
import { Refusal } from '../../parts/refusal';
import { usePage } from '../../context/page-context';
import { useQuery } from '../../context/use-query';
import { useTask } from '../../context/use-task';

export function VerifyPage(): VNode {
  const checkpoints = useQuery('checkpoints', { last: 8 });
  return (
    <Page
      title="Verify and export"
      lead="Check the record here, or take it away and check it yourself."
    >
      <Verification />
      <Card
        title="Export"
        lead="An audit pack holds every event, its papers and a signed checkpoint. Unzip it and give the folder to “index-ledger verify”, which needs no server."
      >
        <div class="actions">
          <Download query="export" class="primary">
            Download an audit pack
          </Download>
          <Download query="checkpoint">Signed checkpoint</Download>
          <Download query="public-key">Public key</Download>
        </div>
      </Card>
      <Card
        title="Latest checkpoints"
        lead="Whoever holds the signing key could rewrite history. Only a checkpoint kept elsewhere exposes that."
      >
        <Loaded asked={checkpoints}>
          {({ rows }) => (
            <DataTable
              label="Checkpoints"
              rows={rows.toReversed()}
              empty="None has been signed yet."
              fixed
              columns={[
                momentColumn('Signed', 'signed'),
                numberColumn('Events', 'size', whole),
                { title: 'Merkle root', cell: (row) => <code>{row.root}</code> },
              ]}
            />
          )}
        </Loaded>
      </Card>
    </Page>
  );
}

function Verification(): VNode {
  const { client } = usePage();
  const { busy, problem, run } = useTask();
  const [verdict, setVerdict] = useState<Answers['verify']>();
  const verify = async (form: HTMLFormElement): Promise<void> => {
    setVerdict(undefined);
    const chosen = new FormData(form);
    const textOf = (name: string): Promise<string> => (chosen.get(name) as File).text();
    const given = { since: await textOf('since'), key: (await textOf('key')).trim() };
    setVerdict(await client.read<Answers['verify']>(client.pathOf('get-verify', given)));
  };
  return (
    <Card
      title="Verify"
      lead="For the whole ledger as it is now, the server checks every hash and signature, recalculates every published level and re-runs every review."
    >
      <form
        class="filters"
        onSubmit={(event) => {
          event.preventDefault();
          const form = event.currentTarget;
          void run(() => verify(form));
        }}
      >
        <label class="field wide">
          An earlier checkpoint of yours (optional)
          <input type="file" name="since" />
        </label>
        <label class="field wide">
          A public key that you trust (optional)
          <input type="file" name="key" />
        </label>
        <button class="primary" aria-disabled={busy}>
          Verify the ledger
        </button>
      </form>
      {busy && <Loading>Verifying. A long history takes a while…</Loading>}
      {problem && <Refusal problem={problem} />}
      {verdict && (
        <div class="stack" role="status">
          <p class="statement">
            <Badge status={verdict.details.sound ? 'verified' : 'failed'} /> The record is{' '}
            {verdict.details.sound ? 'sound' : 'not sound'}.
          </p>
          {verdict.rows.map(({ finding }) => (
            <p>{finding}</p>
          ))}
          <Notes notes={verdict.notes} />
        </div>
      )}
    </Card>
  );
}
