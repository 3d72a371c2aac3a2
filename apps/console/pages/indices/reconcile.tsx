import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Reconciliation } from '../../../client/client';
import { usePage } from '../../context/page-context';
import { useQuery } from '../../context/use-query';
import { useTask } from '../../context/use-task';
import { Badge } from '../../parts/badge';
import { dateColumn, idColumn, numberColumn, textColumn, wordsColumn } from '../../parts/columns';
import { DataTable } from '../../parts/data-table';
import { officialLevel, points, words } from '../../parts/format';
import { Loading, Notes } from '../../parts/loaded';
import { Card, Page } from '../../parts/page';
import { Refusal } from '../../parts/refusal';

export function ReconcilePage(): VNode {
  const { client, given, knownAt } = usePage();
  const indices = useQuery('indices').answer?.rows ?? [];
  const [chosen, choose] = useState(given.index);
  const index = indices.find(({ id }) => id === chosen) ?? indices[0];
  const { busy, problem, run } = useTask();
  const [result, setResult] = useState<Reconciliation>();

  const reconcile = async (form: FormData): Promise<void> => {
    setResult(undefined);
    const body = new FormData();
    for (const name of ['levels', 'holdings']) {
      const file = form.get(name) as File;
      if (file.name) body.append(name, file);
    }
    const terms = ['variant', 'tolerance', 'on'].map((name) => [name, form.get(name)]);
    const asked = { id: index?.id, 'known-at': knownAt, ...Object.fromEntries(terms) };
    const response = await client.fetch(client.pathOf('reconcile', asked), {
      method: 'POST',
      body,
    });
    setResult(await response.json());
  };

  return (
    <Page
      title="Reconcile"
      lead="Compare an index with another system's figures. Nothing is recorded."
    >
      <Card
        title="Their files"
        lead="Levels need a date and a level. Holdings need a code, with any of close, shares and IWF."
      >
        <form
          class="stack"
          onSubmit={(event) => {
            event.preventDefault();
            const form = new FormData(event.currentTarget);
            void run(() => reconcile(form));
          }}
        >
          <div class="filters">
            <label class="field">
              Index
              <select
                required
                value={index?.id}
                onChange={({ currentTarget }) => choose(currentTarget.value)}
              >
                {indices.map(({ id, name }) => (
                  <option value={id}>{name}</option>
                ))}
              </select>
            </label>
            <label class="field">
              Variant
              <select name="variant" key={index?.id}>
                {index?.variants.split(' ').map((id) => (
                  <option value={id}>{words(id)}</option>
                ))}
              </select>
            </label>
            <label class="field">
              Tolerance, in points
              <input name="tolerance" inputMode="decimal" placeholder="0" />
            </label>
          </div>
          <div class="filters">
            <label class="field">
              Their levels
              <input type="file" name="levels" required />
            </label>
            <label class="field">
              Their holdings (optional)
              <input type="file" name="holdings" />
            </label>
            <label class="field">
              Day of the holdings
              <input type="date" name="on" />
            </label>
            <button class="primary" aria-disabled={busy}>
              Compare
            </button>
          </div>
        </form>
        {busy && <Loading>Comparing…</Loading>}
        {problem && <Refusal problem={problem} />}
      </Card>
      {result && <Result {...result} />}
    </Page>
  );
}

function Result({ rows, notes, details }: Reconciliation): VNode {
  const days = [
    ...new Map(rows.filter(({ since }) => since).map((row) => [row.date, row])).values(),
  ];
  const parts = rows.filter(({ cause }) => cause);
  return (
    <>
      <Card
        title="Levels"
        actions={<Badge status={details.differing > 0 ? 'differs' : 'agrees'} />}
      >
        <div class="stack" role="status">
          <Notes notes={notes} />
        </div>
        <DataTable
          label="Days that differ"
          rows={days}
          pageRows={15}
          empty="Every level agrees."
          columns={[
            dateColumn('Date', 'date'),
            numberColumn('Ours', 'ours', officialLevel),
            numberColumn('Theirs', 'theirs', officialLevel),
            numberColumn('Difference', 'difference', points),
            dateColumn('Since', 'since'),
          ]}
        />
      </Card>
      {parts.length > 0 && (
        <Card
          title="Where it comes from"
          lead="In index points. A day's parts add up to its difference."
        >
          <DataTable
            label="Parts of the difference"
            rows={parts}
            columns={[
              dateColumn('Date', 'date'),
              idColumn('Security', 'code'),
              wordsColumn('Cause', 'cause'),
              numberColumn('Points', 'points', points),
              textColumn('Figures', 'detail'),
            ]}
          />
        </Card>
      )}
    </>
  );
}
