import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { Receipt } from '../../client/client';
import type { Client, Given } from '../api/client';
import type { Address } from './address';

/** What every page works with. */
export interface PageContext extends Address {
  readonly client: Client;
  /** The exchange's date. */
  readonly today: string;
  /** The market date and the point of knowledge, where they are not the latest. */
  readonly on: string | undefined;
  readonly knownAt: string | undefined;
  /** The answers asked for since the page was opened or the ledger last changed, by address. */
  readonly answers: Map<string, Promise<unknown>>;
  /** Whether a command is open to this caller now. The past is read-only. */
  mayRecord(command: string): boolean;
  /** A link that keeps the two times, unless it gives its own. */
  href(path: string, given?: Given): string;
  go(path: string, given?: Given): void;
  /** Changes some of this page's parameters. */
  choose(given: Given): void;
  /** Asks every question again. */
  refresh(): void;
  /** Shows what a command recorded. */
  report(receipt: Receipt): void;
}

export const CurrentPage = createContext<PageContext | undefined>(undefined);

export const usePage = (): PageContext => useContext(CurrentPage)!;
