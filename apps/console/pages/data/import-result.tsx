import type { ComponentChildren, VNode } from 'preact';
import type { Change, Receipt } from '../../../client/client';
import type { ProblemBody } from '../../api/problem';
import { idColumn, numberColumn, textColumn, wordsColumn } from '../../parts/columns';
import { DataTable } from '../../parts/data-table';
import { count, date, whole } from '../../parts/format';
import { Empty, Warnings } from '../../parts/loaded';
import { Card } from '../../parts/page';
import { Preview } from '../../parts/preview';
import { Refusal } from '../../parts/refusal';

interface DetectedLayout {
  readonly file: string;
  readonly form: string;
  /** The file's heading for each of the ledger's columns. */
  readonly columns: Readonly<Record<string, string>>;
  readonly ignored: readonly string[];
  readonly dateOrder?: string;
  readonly from?: string;
  readonly through?: string;
  readonly taken: number;
  readonly skipped: Readonly<Record<string, number>>;
}

interface Details {
  readonly understood: readonly DetectedLayout[];
  readonly kinds: Readonly<Record<string, Record<'added' | 'corrected' | 'unchanged', number>>>;
}

/** The ledger's remedy names the command line's options. */
const inFormWords = (text: string): string =>
  text.replace(/use --correct REASON --note TEXT/i, 'tick “This corrects the record”');

export function Faults({ problem }: { problem: ProblemBody }): VNode {
  const { problems = [], remedy } = problem;
  return (
    <Card title="2. What is wrong">
      <Refusal problem={{ ...problem, problems: [], remedy: remedy && inFormWords(remedy) }} />
      {problems.length > 0 && (
        <DataTable
          label="Rows that cannot be recorded"
          rows={problems}
          columns={[
            idColumn('File', 'file'),
            numberColumn('Row', 'row', whole),
            { title: 'Fault', value: (fault) => inFormWords(fault.message) },
          ]}
        />
      )}
    </Card>
  );
}

function columnsOf({ columns, ignored }: DetectedLayout): VNode {
  const read = Object.entries(columns).map(([ours, theirs]) =>
    ours === theirs ? ours : `${ours} from “${theirs}”`,
  );
  return (
    <>
      {read.join(', ')}
      {ignored.length > 0 && <p class="hint">Not used: {ignored.join(', ')}</p>}
    </>
  );
}

function rowsOf({ taken, skipped, from, through, dateOrder }: DetectedLayout): VNode {
  return (
    <>
      {count(taken, 'row')}
      {from && `, ${date(from)}${through === from ? '' : ` to ${date(through)}`} (${dateOrder})`}
      {Object.entries(skipped).map(([reason, rows]) => (
        <p class="hint">
          {whole(rows)} skipped: {reason}
        </p>
      ))}
    </>
  );
}

/** An import's preview. Its children confirm it. */
export function Understood(props: { receipt: Receipt; children: ComponentChildren }): VNode {
  const { summary, warnings, events, table, details } = props.receipt;
  const { understood, kinds } = details as Details;
  return (
    <>
      <Card title="2. What was understood">
        {understood.length === 0 ? (
          <p class="prose">{summary}</p>
        ) : (
          <>
            <DataTable
              label="Files"
              rows={understood}
              pageRows={10}
              fixed
              columns={[
                textColumn('File', 'file'),
                textColumn('Read as', 'form'),
                { title: 'Columns', cell: columnsOf },
                { title: 'Taken', cell: rowsOf },
              ]}
            />
            <DataTable
              label="Rows by kind"
              rows={Object.entries(kinds).map(([kind, tally]) => ({ kind, ...tally }))}
              fixed
              columns={[
                wordsColumn('Kind', 'kind'),
                numberColumn('New', 'added', whole),
                numberColumn('Corrected', 'corrected', whole),
                numberColumn('Already recorded', 'unchanged', whole),
              ]}
            />
          </>
        )}
        <Warnings warnings={warnings} />
      </Card>
      {events === 0 ? (
        <Empty>All of it is already recorded, so there is nothing to confirm.</Empty>
      ) : (
        <Card title="3. What it would change">
          <Preview rows={(table?.rows ?? []) as Change[]} notes={table?.notes} />
          <p>{props.children}</p>
        </Card>
      )}
    </>
  );
}
