import { Refusal } from '../../../../domain/refusal';
import type { Position } from '../../../../domain/event';

export function ledgerDamaged(
  message: string,
  remedy: string = 'Run `index-ledger verify`, and `repair` or `restore` the ledger from an audit pack.',
): Refusal {
  return new Refusal('ledger-damaged', message, { remedy });
}

export const databaseDamaged = (fault: unknown): Refusal =>
  ledgerDamaged(
    `The ledger's database is damaged (${fault}).`,
    'Restore the ledger from an audit pack.',
  );

export const damagedOnServer = (what: string): Refusal =>
  ledgerDamaged(
    `The log on the server is damaged: ${what}.`,
    'Restore the ledger from an audit pack into a new store.',
  );

export const eventDamaged = (position: Position, how = 'does not give its hash'): Refusal =>
  ledgerDamaged(
    `Event ${position} is damaged: it ${how}.`,
    'Put it right with `index-ledger repair SOURCE`, from an audit pack or another node.',
  );
