import type { MarketDate } from '../../calendar/market-date';
import type { Recorded } from '../../event';
import type { DatedTable } from '../../record/dated-table';
import type { MarketRecord } from '../../market/market-record';
import { type AnalystStanding, analystStatusReported } from './coverage';

/** The portfolio that takes over the holdings of everyone who leaves. */
export const FORMER_ANALYSTS = 'Former WHTM Research Analysts';
const FORMER_SLUG = 'former-analysts';
const MAX_SLUG = 40;

/** A portfolio's part of its index's id. Letters without a Latin form give their code points. */
export function slugOf(portfolio: string): string {
  if (portfolio === FORMER_ANALYSTS) return FORMER_SLUG;
  return portfolio
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\p{M}'’]/gu, '')
    .replace(/[^\p{L}\p{N}]+/gu, '-')
    .replace(/[^a-z0-9-]/gu, (letter) => letter.codePointAt(0)!.toString(16))
    .slice(0, MAX_SLUG)
    .replace(/^-|-$/g, '');
}

export const portfolioIndex = (family: string, portfolio: string): string =>
  `${family}-${slugOf(portfolio)}`;

/** The firm's analysts, past and present. */
export class Roster {
  private static readonly kept = new WeakMap<DatedTable<AnalystStanding>, Roster>();
  /** In order of name. */
  readonly analysts: readonly string[];
  private readonly careers = new Map<string, Recorded<AnalystStanding>[]>();
  private readonly revision: number;

  static of(record: MarketRecord): Roster {
    const table = record.table(analystStatusReported);
    if (Roster.kept.get(table)?.revision !== table.revision)
      Roster.kept.set(table, new Roster(table));
    return Roster.kept.get(table)!;
  }

  private constructor(table: DatedTable<AnalystStanding>) {
    this.revision = table.revision;
    for (const event of table.all())
      this.careers.set(event.data.analyst, [...this.career(event.data.analyst), event]);
    this.analysts = [...this.careers.keys()].sort();
  }

  /** Every change of status, oldest first. */
  career(analyst: string): readonly Recorded<AnalystStanding>[] {
    return this.careers.get(analyst) ?? [];
  }

  standing(analyst: string, date: MarketDate): Recorded<AnalystStanding> | undefined {
    return this.career(analyst).findLast((each) => each.date <= date);
  }

  isEmployed(analyst: string, date: MarketDate): boolean {
    return (this.standing(analyst, date)?.data.status ?? 'left') !== 'left';
  }

  /** Whether a report of that date counts in the composite. One from the day of leaving still does. */
  isLeadOrSenior(analyst: string, date: MarketDate): boolean {
    const status = this.career(analyst).findLast(
      (each) => each.date <= date && each.data.status !== 'left',
    )?.data.status;
    return status === 'lead' || status === 'senior';
  }
}
