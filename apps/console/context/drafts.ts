import { useState } from 'preact/hooks';
import { usePage } from './page-context';

// What someone has typed and not yet recorded. It stays in this browser, under their name.

const PREFIX = 'index-ledger-draft ';
const KEPT_MS = 7 * 24 * 3_600_000;

export interface Draft<Value> {
  read(): Value | undefined;
  save(value: Value): void;
  discard(): void;
}

function stored(key: string): unknown {
  try {
    const { value, saved } = JSON.parse(localStorage.getItem(key) ?? '{}');
    return Date.now() - saved < KEPT_MS ? value : undefined;
  } catch {
    return undefined;
  }
}

export function draftOf<Value>(person: string, subject: string): Draft<Value> {
  const key = PREFIX + JSON.stringify([person, subject]);
  return {
    read: () => stored(key) as Value | undefined,
    discard: () => localStorage.removeItem(key),
    save(value) {
      try {
        localStorage.setItem(key, JSON.stringify({ value, saved: Date.now() }));
      } catch {
        // A browser with no room left must not stop the typing.
      }
    },
  };
}

const keys = (): string[] => Object.keys(localStorage).filter((key) => key.startsWith(PREFIX));

export function discardDrafts(): void {
  for (const key of keys()) localStorage.removeItem(key);
}

export function discardOldDrafts(): void {
  for (const key of keys()) if (stored(key) === undefined) localStorage.removeItem(key);
}

/** State that outlasts its page. */
export function useDraft<Value>(subject: string, blank: Value): [Value, (next: Value) => void] {
  const draft = draftOf<Value>(usePage().client.caller.name, subject);
  const [value, setValue] = useState(() => draft.read() ?? blank);
  return [
    value,
    (next) => {
      draft.save(next);
      setValue(next);
    },
  ];
}
