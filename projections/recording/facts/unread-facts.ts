import { FACT_KINDS } from '../../../domain/catalogue/fact-kinds';
import { isEvent, type Recorded } from '../../../domain/event';
import { recommendationReported } from '../../../domain/family/analysts/coverage';
import { membershipChanged } from '../../../domain/family/determinations';
import type { Family } from '../../../domain/family/family';
import type { FactKind } from '../../../domain/market/facts/fact-kind';
import { type Readership, unreadAs } from '../../../domain/market/readership';
import type { Named, SecurityId } from '../../../domain/market/security';
import { rulebookNamed } from '../../../domain/rulebooks/registry';
import type { Transaction } from '../transaction';

const CODES_NAMED = 10;

const readership = ({ definition }: Family): Readership => rulebookNamed(definition.rulebook).reads;

/**
 * Names the members' facts that their families will not use: those that an import has recorded, and
 * the earlier ones of the members that it has added.
 */
export function warnOfUnreadFacts(transaction: Transaction, imported: readonly Recorded[]): void {
  const { book } = transaction;
  const families = book.families();
  const fresh = new Set(imported);
  const isRead = (family: Family, kind: FactKind, fact: Recorded): boolean =>
    !unreadAs(readership(family), kind, fact);

  for (const family of families) {
    const joined = new Set(
      imported.flatMap((event) =>
        isEvent(event, membershipChanged) && event.family === family.id ? event.data.security : [],
      ),
    );
    const unread = new Map<string, Set<string>>();
    for (const kind of FACT_KINDS) {
      const { selective } = kind;
      if (!selective) continue;
      const facts: readonly Recorded<Named>[] =
        joined.size > 0
          ? book.table(selective.type).all()
          : imported.filter((event) => isEvent(event, selective.type));
      for (const fact of facts) {
        const what = unreadAs(readership(family), kind, fact);
        if (!what || !(fresh.has(fact) || joined.has(fact.data.security))) continue;
        if (selective.isReadByAll?.(fact) || !holdsFrom(family, fact.data.security, fact)) continue;
        if (selective.isForOneFamily && families.some((each) => isRead(each, kind, fact))) continue;
        unread.set(what, (unread.get(what) ?? new Set<string>()).add(fact.data.code));
      }
    }
    for (const [what, codes] of unread) {
      const more = codes.size > CODES_NAMED ? ` and ${codes.size - CODES_NAMED} more` : '';
      transaction.warn(
        `The ${family.definition.rulebook} rulebook does not read ${what}, so ${family.id} will not use those of ${[...codes].slice(0, CODES_NAMED).join(', ')}${more}.`,
      );
    }
  }
}

/** Whether a family holds a security on a fact's date, or is to. */
function holdsFrom(family: Family, security: SecurityId, { date }: Recorded): boolean {
  if (family.plan.method === 'long-short')
    return family.record.table(recommendationReported).of(security).length > 0;
  const changes = family.table(membershipChanged).of(security);
  return changes.some(
    ({ data: { index, change } }, at) =>
      change === 'add' &&
      !changes.slice(at + 1).some((later) => later.data.index === index && later.date <= date),
  );
}
