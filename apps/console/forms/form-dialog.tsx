import type { VNode } from 'preact';
import { useEffect, useId, useLayoutEffect, useRef, useState } from 'preact/hooks';

import { newKey } from '../api/client';
import { Problem } from '../api/problem';

import { Refusal } from '../parts/refusal';
import { usePage } from '../context/page-context';
import { useTask } from '../context/use-task';
import { bodyOf, labelsOf, place, requireAll } from './body';
import { Fields, FormContext } from './fields';
import type { Opening, Values } from './form';
import { formDraft } from './form-draft';
import { submit } from './submission';
import { Trial, type Tried } from './trial';

/** One command's form. It stays open, with all that was typed, until the command is recorded. */
export function FormDialog({ opening, close }: { opening: Opening; close(): void }): VNode {
  const { form, about, shows, fixed = {}, start, keep } = opening;
  const { client, report, refresh, go } = usePage();
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  const draft = formDraft(client, opening);
  const [resumed] = useState(draft.read);
  const [key, setKey] = useState(() => resumed?.key ?? newKey());
  const [values, setValues] = useState<Values>(resumed?.values ?? { ...start, ...fixed });
  const [trial, setTrial] = useState<Tried & { of: Values }>();
  const [typing, setTyping] = useState<'begun' | 'guarded' | undefined>(resumed && 'begun');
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

  useLayoutEffect(() => {
    if (!typing || form.isSecret || !dialog.current?.open) return;
    const { papers = [], ...rest } = values;
    const names = (papers as File[]).map(({ name }) => name);
    draft.save({ values: rest, key, papers: values.papers ? names : (resumed?.papers ?? []) });
  }, [values, key, typing]);

  const seen = trial?.of === values ? trial : undefined;
  const checks = values.announce ? 'notice' : form.checks;
  const isChecked = !checks || seen?.kind === checks;
  const leave = (): void => {
    draft.discard();
    dialog.current?.close();
  };
  const attempt = async (kind: Tried['kind']): Promise<Tried & { of: Values }> => {
    const given = { [kind === 'preview' ? 'preview' : 'dry-run']: true };
    return { kind, of: values, receipt: await submit(client, form, values, { given }) };
  };

  const record = async (): Promise<void> => {
    if (!isChecked) {
      const tried = await attempt(checks!);
      if (tried.kind === 'notice' || tried.receipt.warnings.length > 0) return setTrial(tried);
    }
    if (keep) keep(requireAll(shown, bodyOf(form.fields, values)));
    else {
      const receipt = await submit(client, form, values, { key, seen: seen?.receipt }).catch(
        (error: unknown) => {
          // Part of the work was recorded, so another try is a new request.
          if (error instanceof Problem && error.body.recorded) {
            setKey(newKey());
            refresh();
          }
          throw error;
        },
      );
      report(receipt);
      if (form.next && !receipt.waiting) go(form.next(receipt, values));
    }
    leave();
  };
  const preview = async (): Promise<void> => setTrial(await attempt('preview'));

  // Escape also closes a list of suggestions, so one press too many must not lose a rationale.
  const guardTyping = (event: Event): void => {
    if (typing !== 'begun') return draft.discard();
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
          {resumed && (
            <p class="note">
              This is your draft, as you left it.
              {resumed.papers.length > 0 &&
                ` Choose its papers again: ${resumed.papers.join(', ')}.`}
            </p>
          )}
          {shows}
          <FormContext.Provider value={{ form: values, refusals: placed?.beside }}>
            <Fields fields={shown} own={values} at="" update={setValues} />
          </FormContext.Provider>
          {problem?.recorded && !problem.recorded.dryRun && (
            <p class="note prose">{problem.recorded.summary}</p>
          )}
          {placed?.rest && <Refusal problem={placed.rest} />}
          {seen && <Trial {...seen} />}
        </div>
        <footer>
          <p class="hint" role="status">
            {typing === 'guarded' && 'Press Escape again to discard this.'}
          </p>
          <button type="button" onClick={leave}>
            Cancel
          </button>
          {form.previews && (
            <button type="button" aria-disabled={busy} onClick={() => run(preview)}>
              Preview
            </button>
          )}
          <button class="primary" aria-disabled={busy}>
            {checks === 'notice' && !isChecked ? 'Read the notice' : form.submit}
            {seen?.kind === 'warnings' && ' anyway'}
          </button>
        </footer>
      </form>
    </dialog>
  );
}
