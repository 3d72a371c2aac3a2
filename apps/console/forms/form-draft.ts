import type { Client } from '../api/client';
import { type Draft, draftOf } from '../context/drafts';
import type { Opening, Values } from './form';

export interface FormDraft {
  readonly values: Values;
  /** Its idempotency key, so that a draft whose answer was lost is not recorded twice. */
  readonly key: string;
  /** A browser cannot keep the files themselves. */
  readonly papers: readonly string[];
}

/** The same form about another matter has a draft of its own. */
export const subjectOf = ({ form, fixed, start }: Opening): string =>
  JSON.stringify([form.command, form.title, fixed, start]);

export const formDraft = ({ caller }: Client, opening: Opening): Draft<FormDraft> =>
  draftOf(caller.name, subjectOf(opening));
