import { Refusal } from '../../../../domain/refusal';
import { databaseDamaged } from './damage';

/** SQLite's primary result codes. */
const [BUSY, READONLY, IOERR, CORRUPT, FULL, CANTOPEN, NOTADB] = [5, 8, 10, 11, 13, 14, 26];

/** An extended code has its primary code in the low byte. Other errors give 0. */
const resultCode = (error: unknown): number =>
  ((error as { errcode?: number })?.errcode ?? 0) & 0xff;

export const isBusy = (error: unknown): boolean => resultCode(error) === BUSY;

export const isReadOnly = (error: unknown): boolean => resultCode(error) === READONLY;

export const isDiskFull = (error: unknown): boolean => [FULL, IOERR].includes(resultCode(error));

/** Turns SQLite's failures into refusals that say what to do. */
export function withClearErrors<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    const { message } = error as Error;
    if (isDiskFull(error)) {
      throw new Refusal('disk-full', `The disk is full or cannot be written (${message}).`, {
        remedy: 'Free some space and try again. Nothing was recorded.',
      });
    }
    if ([CORRUPT, NOTADB].includes(resultCode(error))) throw databaseDamaged(message);
    if ([BUSY, READONLY, CANTOPEN].includes(resultCode(error))) {
      throw new Refusal('store-unavailable', `The ledger cannot be used now (${message}).`, {
        remedy: "Check the data folder's permissions, or wait for the other writer, and try again.",
      });
    }
    throw error;
  }
}
