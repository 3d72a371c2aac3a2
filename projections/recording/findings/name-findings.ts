import { addDays, countThrough, earlier, END, later } from '../../../domain/calendar/market-date';
import type { Recorded } from '../../../domain/event';
import type { Family } from '../../../domain/family/family';
import { describeFinding, type Finding, worstFirst } from '../../../domain/findings/finding';
import { plural } from '../../../domain/wording';
import { bearsOn } from '../../change-horizon';
import { type DayRange, inspect, openAmong } from '../../findings';
import type { Transaction } from '../transaction';

const FINDINGS_NAMED = 20;
/** Findings about whole days rank high, and a run of them must not crowd out the rest. */
const DAYS_NAMED = 3;

/** The worst findings, a line each, and a count of the rest. What several families share is said once. */
export function findingLines(findings: readonly Finding[]): string[] {
  const alike = new Map<string, Finding[]>();
  for (const finding of worstFirst(findings)) {
    const key = `${finding.date} ${finding.what}`;
    alike.set(key, [...(alike.get(key) ?? []), finding]);
  }
  const named: Finding[][] = [];
  for (const group of alike.values()) {
    if (named.length === FINDINGS_NAMED) break;
    const { check, effect } = group[0]!;
    if (effect || named.filter(([each]) => each!.check === check).length < DAYS_NAMED)
      named.push(group);
  }
  const lines = named.map(([worst, ...others]) => {
    const also = others.map(({ family, id }) => ` Also in ${family} [${id}].`);
    return describeFinding(worst!) + also.join('');
  });
  const unnamed = findings.length - named.flat().length;
  if (unnamed > 0)
    lines.push(`\`index-ledger findings\` lists ${plural(unnamed, 'more finding')}.`);
  return lines;
}

/** Warns of the open findings on the days that a command's facts bear on. */
export function nameFindings(transaction: Transaction): void {
  const { book, emitted } = transaction;
  const open = book.families().flatMap((family) => {
    const events = emitted.filter((event) => bearsOn(event, family.id));
    if (events.length === 0) return [];
    return openAmong(family, inspect(transaction, family, reachOf(family, events)).findings);
  });
  for (const line of findingLines(open)) transaction.warn(line);
}

/** A fact bears on its own day and on the next one's move. A change of members bears on all later days. */
function reachOf(family: Family, events: readonly Recorded[]): DayRange {
  const dates = events.map(({ date }) => date);
  const from = dates.reduce(earlier);
  if (events.some(({ kind }) => kind === 'determination')) return { from };
  const priced = family.pricedDays(addDays(from, -1));
  return { from, through: priced[countThrough(priced, dates.reduce(later))] ?? END };
}
