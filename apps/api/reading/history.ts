import type { Ledger } from '../../ledger/ledger';

/** Names all that the ledger now holds: the hash of the log up to its head. */
export async function historyOf(ledger: Ledger): Promise<string> {
  const { book } = await ledger.view();
  return ledger.storage.local.chain(book.head).toString('base64');
}
