import type { VNode } from 'preact';
import { useEffect, useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Change, Receipt } from '../../client/client';
import { newKey } from '../api/client';
import { Problem } from '../api/problem';
import { Notes } from '../parts/loaded';
import { Preview } from '../parts/preview';
import { Refusal } from '../parts/refusal';
import { usePage } from '../context/page-context';
import { useTask } from '../context/use-task';
import { bodyOf, labelsOf, place, requireAll } from './body';
import { Fields, FormContext } from './fields';
import type { Opening, Values } from './form';
import { submit } from './submission';

/** One command's form. It stays open, with all that was typed, until the command is recorded. */
export function FormDialog({ opening, close }: { opening: Opening; close(): void }): VNode {
  const { form, about, fixed = {}, start, keep } = opening;
  const { client, report, refresh, go } = usePage();
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  const [key, setKey] = useState(newKey);
  const [values, setValues] = useState<Values>({ ...start, ...fixed });
  const [trial, setTrial] = useState<{ of: Values; receipt: Receipt }>();
  const [typing, setTyping] = useState<'begun' | 'guarded'>();
  const { busy, problem, run } = useTask();

  const shown = form.fields.filter(({ name }) => fixed[name] === undefined);
  const placed = problem && place(problem, new Map(labelsOf(shown, values)));
  useLayoutEffect(() => dialog.current!.showModal(), []);
  useEffect(() => {
    const first = dialog.current!.querySelector<HTMLElement>('[aria-invalid=true], .refusal');
    first?.focus();
    first?.scrollIntoView({ block: 'center' });
  }, [problem]);
  useEffect(() => dialog.current!.querySelector('.trial')?.scrollIntoView(), [trial]);

  const record = async (): Promise<void> => {
    if (keep) keep(requireAll(shown, bodyOf(form.fields, values)));
    else {
      const receipt = await submit(client, form, values, { key }).catch((error: unknown) => {
        // Part of the work was recorded, so another try is a new request.
        if (error instanceof Problem && error.body.recorded) {
          setKey(newKey());
          refresh();
        }
        throw error;
      });
      report(receipt);
      if (form.next) go(form.next(receipt, values));
    }
    dialog.current?.close();
  };
  const preview = async (): Promise<void> =>
    setTrial({
      of: values,
      receipt: await submit(client, form, values, { given: { preview: true } }),
    });

  // Escape also closes a list of suggestions, so one press too many must not lose a rationale.
  const guardTyping = (event: Event): void => {
    if (typing !== 'begun') return;
    event.preventDefault();
    setTyping('guarded');
  };

  return (
    <dialog ref={dialog} aria-labelledby={titleId} onClose={close} onCancel={guardTyping}>
      <form
        aria-busy={busy}
        onInput={() => setTyping('begun')}
        onSubmit={(event) => {
          event.preventDefault();
          if (dialog.current?.open) void run(record);
        }}
      >
        <header>
          <h2 id={titleId}>{form.title}</h2>
          {about && <p class="about">{about}</p>}
          {form.lead && <p class="lead">{form.lead}</p>}
        </header>
        <div class="content">
          <FormContext.Provider value={{ form: values, refusals: placed?.beside }}>
            <Fields fields={shown} own={values} at="" update={setValues} />
          </FormContext.Provider>
          {problem?.recorded && !problem.recorded.dryRun && (
            <p class="note prose">{problem.recorded.summary}</p>
          )}
          {placed?.rest && <Refusal problem={placed.rest} />}
          {trial?.of === values && <Trial receipt={trial.receipt} />}
        </div>
        <footer>
          <p class="hint" role="status">
            {typing === 'guarded' && 'Press Escape again to discard this.'}
          </p>
          <button type="button" onClick={() => dialog.current!.close()}>
            Cancel
          </button>
          {form.previews && (
            <button type="button" aria-disabled={busy} onClick={() => run(preview)}>
              Preview
            </button>
          )}
          <button class="primary" aria-disabled={busy}>
            {form.submit}
          </button>
        </footer>
      </form>
    </dialog>
  );
}

function Trial({ receipt: { table, warnings } }: { receipt: Receipt }): VNode {
  return (
    <section class="trial stack" aria-label="Preview">
      <h3>Preview: nothing has been recorded</h3>
      <Notes notes={warnings} />
      <Preview rows={(table?.rows ?? []) as Change[]} notes={table?.notes} />
    </section>
  );
}
