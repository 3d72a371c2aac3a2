import { Optional, schemaOf, text } from '../../ledger/core/fields';
import { validateBody } from '../../ledger/core/validate';
import { ImportOptions } from '../../ledger/facts/imports/import-options';
import { flagOf, onlyKnown, type Pair } from '../http/query-string';
import { TRIAL_FLAGS } from './write-request';

class UploadOptions extends ImportOptions {
  @Optional(text(255), "A raw body's file name. Messages use it, and it may give a code")
  name?: string;
}

export const IMPORT_OPTIONS = schemaOf(UploadOptions).properties as Record<
  string,
  { type: string }
>;

/** Reads the options of an upload, from its query string and its form's fields alike. */
export function importOptions(pairs: readonly Pair[]): ImportOptions {
  const isList = ([name]: Pair): boolean => IMPORT_OPTIONS[name]?.type === 'array';
  const once = pairs.filter((pair) => !isList(pair));
  const sent: Record<string, unknown> = onlyKnown(once, [
    ...Object.keys(IMPORT_OPTIONS),
    ...TRIAL_FLAGS,
  ]);
  for (const flag of TRIAL_FLAGS) delete sent[flag];
  for (const [name, value] of pairs.filter(isList)) ((sent[name] ??= []) as string[]).push(value);
  for (const name of ['skip-bad-rows', 'replace'])
    sent[name] = flagOf(name, sent[name] as string | undefined);
  return validateBody(UploadOptions, sent, 'The import');
}
