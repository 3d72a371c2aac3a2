import type { VNode } from 'preact';
import type { Change, Receipt } from '../../client/client';
import { readable } from '../parts/format';
import { Warnings } from '../parts/loaded';
import { Preview } from '../parts/preview';
import type { Form } from './form';

export interface Tried {
  readonly kind: NonNullable<Form['checks']> | 'preview';
  readonly receipt: Receipt;
}

const TITLES: Readonly<Record<Tried['kind'], string>> = {
  preview: 'Preview',
  warnings: 'Check this first',
  notice: 'The notice as it will be read',
};

/** The form says which item it is, and names an approval's effect by itself. */
const FOR_PROGRAMS = /^Item \S+: | To approve what is shown now.*/;

/** What a form would do. */
export function Trial({ kind, receipt: { table, details, warnings } }: Tried): VNode {
  const rows = table?.rows ?? [];
  return (
    <section class="trial stack" aria-label={TITLES[kind]}>
      <h3>{TITLES[kind]}: nothing has been recorded</h3>

      <Warnings
        warnings={warnings.map((each) =>
          each
            .replace(FOR_PROGRAMS, '')
            .replace(/^The votes on .+ have lapsed/, 'Votes already cast will lapse'),
        )}
      />
      {kind === 'preview' && <Preview rows={rows as Change[]} notes={table?.notes} />}
      {kind === 'notice' && (
        <Notice lines={(details as Decided | undefined)?.notice ?? (rows as Line[])} />
      )}
    </section>
  );
}

type Line = Readonly<Record<'part' | 'text', string>>;

/** A decision's receipt has the notice that goes out with it. */
interface Decided {
  readonly notice?: readonly Line[];
}

function Notice({ lines }: { lines: readonly Line[] }): VNode {
  const of = (name: string): string[] =>
    lines.filter(({ part }) => part === name).map(({ text }) => text);
  return (
    <div class="inset">
      <p class="hint">For release at {readable(of('release')[0])}</p>
      <p class="statement">{of('subject')}</p>
      {of('text').map((text) => (
        <p class="prose">{text}</p>
      ))}
      {of('change').length > 0 && (
        <ul>
          {of('change').map((text) => (
            <li>{text}</li>
          ))}
        </ul>
      )}
    </div>
  );
}
