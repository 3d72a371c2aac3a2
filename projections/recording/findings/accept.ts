import type { MarketDate } from '../../../domain/calendar/market-date';
import type { Family } from '../../../domain/family/family';
import { type Acceptance, findingsAccepted } from '../../../domain/findings/acceptance';
import { dayOfFinding, type Finding } from '../../../domain/findings/finding';
import { Refusal } from '../../../domain/refusal';
import { plural } from '../../../domain/wording';
import { inspect, openAmong } from '../../findings';
import type { Outcome, Transaction } from '../transaction';
import { findingLines } from './name-findings';

/** Keeps each event far below the size that a store takes in one append. */
const FINDINGS_IN_AN_EVENT = 500;

export interface AcceptRequest {
  readonly ids?: readonly string[] | undefined;
  readonly through?: MarketDate | undefined;
  readonly family?: string | undefined;
  readonly reason: string;
}

/** Accepts the findings that are named, and every open one through a day. */
export function accept(
  transaction: Transaction,
  { ids = [], through, family: only, reason }: AcceptRequest,
): Outcome {
  if (ids.length === 0 && through === undefined) {
    throw new Refusal('invalid-command', 'No finding is named.', {
      field: 'ids',
      remedy: 'Give the ids that `findings` lists, or a day to accept them through.',
    });
  }
  const { book } = transaction;
  const named = new Set(ids);
  const days = ids.flatMap((id) => dayOfFinding(id) ?? []).sort();
  const unknown = new Set(ids);
  const accepted: Finding[] = [];
  for (const family of only === undefined ? book.families() : [book.family(only)]) {
    const last = [...days, ...(through ? [through] : [])].sort().at(-1);
    const range = { from: through ? undefined : days[0], through: last };
    const { findings = [] } = last ? inspect(transaction, family, range) : {};
    for (const { id } of findings) unknown.delete(id);
    const chosen = openAmong(family, findings).filter(
      ({ id, date }) => named.has(id) || (through !== undefined && date <= through),
    );
    recordAcceptance(transaction, family, chosen, { reason, through });
    for (const finding of chosen) accepted.push(finding);
  }
  if (unknown.size > 0) {
    throw new Refusal('unknown-finding', `There is no finding ${[...unknown].join(', ')}.`, {
      field: 'ids',
      remedy:
        'Its figures may have been corrected since. `index-ledger findings` lists those that stand.',
    });
  }
  return {
    summary:
      accepted.length === 0
        ? 'There is no open finding to accept.'
        : [`Accepted ${plural(accepted.length, 'finding')}.`, ...findingLines(accepted)].join('\n'),
    details: { accepted: accepted.map(({ id }) => id) },
  };
}

export function recordAcceptance(
  transaction: Transaction,
  family: Family,
  accepted: readonly Finding[],
  grounds: Omit<Acceptance, 'findings'>,
): void {
  for (let at = 0; at < accepted.length; at += FINDINGS_IN_AN_EVENT) {
    const findings = accepted
      .slice(at, at + FINDINGS_IN_AN_EVENT)
      .map(({ id, date, check, code, what }) => ({ id, date, check, code, what }));
    transaction.emit(family.draft(findingsAccepted, transaction.today, { ...grounds, findings }));
  }
}
