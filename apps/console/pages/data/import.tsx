import type { VNode } from 'preact';
import { useEffect, useLayoutEffect, useMemo, useState } from 'preact/hooks';
import type { Receipt } from '../../../client/client';
import { newKey, type Sending } from '../../api/client';
import type { ProblemBody } from '../../api/problem';
import { bodyOf, labelsOf, place } from '../../forms/body';
import { Fields, FormContext } from '../../forms/fields';
import type { Values } from '../../forms/form';
import { BY_NAME, importFields } from '../../forms/specs/import';
import { Empty, Loading } from '../../parts/loaded';
import { Card, Page } from '../../parts/page';
import { usePage } from '../../context/page-context';
import { useTask } from '../../context/use-task';
import { FileDrop, listed } from './file-drop';
import { Faults, Understood } from './import-result';
import { TEMPLATES } from './templates';
import { textColumn } from '../../parts/columns';
import { DataTable } from '../../parts/data-table';
import { saveFile } from '../../parts/download';
import { draftOf } from '../../context/drafts';

/** A file's name often says what it holds. */
function kindOf(files: readonly File[], kinds: readonly string[]): string | undefined {
  const found = new Set(
    files.map(({ name }) =>
      /\.(ya?ml|json)$/i.test(name)
        ? 'definitions'
        : kinds.find((kind) => name.toLowerCase().includes(kind)),
    ),
  );
  if (found.has(undefined)) return undefined;
  return found.size > 1 ? BY_NAME : [...found][0];
}

function uploadOf(files: readonly File[], { correction, reading }: Values): FormData {
  const { reason, note } = (correction ?? {}) as Values;
  // An empty field is still sent, so that the ledger refuses a correction without its reasons.
  const options = {
    ...(reading as Values),
    ...(correction ? { correct: reason ?? '', note: note ?? '' } : {}),
  };
  const upload = new FormData();
  for (const [name, values] of Object.entries(options))
    for (const value of [values].flat()) upload.append(name, String(value));
  for (const file of files) upload.append('file', file);
  return upload;
}

export function ImportPage(): VNode {
  const { mayRecord, go } = usePage();
  return (
    <Page
      title="Import"
      lead="Nothing is recorded until you have seen what was understood, and confirmed it."
    >
      {mayRecord('import') ? (
        <Importer done={(isCorrection) => isCorrection && go('/corrections')} />
      ) : (
        <Empty>Go back to the present to import files.</Empty>
      )}
      <Templates />
    </Page>
  );
}

function Templates(): VNode {
  return (
    <Card
      title="Templates"
      lead="A first index needs the first four. Keep their names, and they can be dropped here together."
    >
      <DataTable
        label="Templates"
        rows={TEMPLATES}
        fixed
        columns={[
          {
            title: 'File',
            kind: 'tight',
            cell: ({ kind, headings }) => (
              <button
                class="quiet"
                onClick={() => saveFile(`${kind}.csv`, new Blob([`${headings}\r\n`]))}
              >
                {kind}.csv
              </button>
            ),
          },
          textColumn('Holds', 'holds'),
          { title: 'Columns', value: ({ headings }) => headings.replaceAll(',', ', ') },
        ]}
      />
    </Card>
  );
}

interface ImportDraft {
  readonly values: Values;
  /** A browser cannot keep the files themselves. */
  readonly files: readonly string[];
}

export function Importer({ done }: { done(isCorrection: boolean): void }): VNode {
  const { client, given, report } = usePage();
  const kinds = client.words('import', 'kind');
  const fields = importFields(kinds);
  const [files, setFiles] = useState<readonly File[]>([]);
  const draft = draftOf<ImportDraft>(client.caller.name, 'import');
  const [resumed, setResumed] = useState(draft.read);
  const blank = given.correct ? { correction: {} } : {};
  const [values, setValues] = useState<Values>({ ...blank, ...resumed?.values });
  const [checked, setChecked] = useState<{ key: string; receipt: Receipt }>();
  const { busy, problem, run, clear } = useTask();
  const key = useMemo(newKey, [files, values]);
  const isReady = files.length > 0 && Boolean(values.kind);

  const send = ({ given: flags, ...rest }: Sending): Promise<Receipt> => {
    const { kind, ...options } = bodyOf(fields, values);
    const isByName = kind === BY_NAME;
    return client.send(isByName ? 'import-folder' : 'import', uploadOf(files, options), {
      ...rest,
      given: { ...flags, ...(!isByName && { kind: String(kind) }) },
    });
  };
  const startAgain = (): void => {
    setFiles([]);
    setValues(blank);
    setResumed(undefined);
  };
  const check = async (): Promise<void> =>
    setChecked({ key, receipt: await send({ given: { preview: true } }) });
  const confirm = async (): Promise<void> => {
    const receipt = await send({ key });
    startAgain();
    report(receipt);
    done(Boolean(values.correction) && !receipt.waiting);
  };
  useEffect(() => {
    clear();
    if (isReady && !values.correction) void run(check);
  }, [files, values.kind]);

  useLayoutEffect(() => {
    const names = files.length > 0 ? files.map(({ name }) => name) : (resumed?.files ?? []);
    const isBlank = names.length === 0 && JSON.stringify(values) === JSON.stringify(blank);
    if (isBlank) draft.discard();
    else draft.save({ values, files: names });
  }, [files, values, resumed]);

  const labels = new Map(labelsOf(fields, values));
  const placed = problem && place(renamed(problem), labels);
  const receipt = checked?.key === key ? checked.receipt : undefined;
  return (
    <>
      <Card title="1. Choose files">
        <form
          class="stack"
          onSubmit={(event) => {
            event.preventDefault();
            if (isReady) void run(check);
          }}
        >
          {resumed && (
            <p class="note">
              This is your draft, as you left it.
              {files.length === 0 &&
                resumed.files.length > 0 &&
                ` Choose its files again: ${listed(resumed.files)}.`}{' '}
              <button type="button" class="quiet" onClick={startAgain}>
                Discard the draft
              </button>
            </p>
          )}
          <FileDrop
            files={files}
            choose={(chosen) => {
              setFiles(chosen);
              setValues((before) => ({ ...before, kind: kindOf(chosen, kinds) ?? before.kind }));
            }}
          />
          <FormContext.Provider value={{ form: values, refusals: placed?.beside }}>
            <Fields fields={fields} own={values} at="" update={setValues} />
          </FormContext.Provider>
          <p>
            <button class={receipt ? undefined : 'primary'} aria-disabled={!isReady || busy}>
              Check the files
            </button>
          </p>
        </form>
      </Card>
      {busy && <Loading>Reading the files…</Loading>}
      {placed?.rest && <Faults problem={placed.rest} />}
      {receipt && (
        <Understood receipt={receipt}>
          <button class="primary" aria-disabled={busy} onClick={() => run(confirm)}>
            {values.correction ? 'Record the correction' : 'Record the import'}
          </button>
        </Understood>
      )}
    </>
  );
}

/** The API calls a correction's reason `correct`. */
function renamed(problem: ProblemBody): ProblemBody {
  const problems = problem.problems?.map((fault) =>
    fault.field === 'correct' ? { field: 'reason', message: 'reason is missing.' } : fault,
  );
  return { ...problem, problems };
}
