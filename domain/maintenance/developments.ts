import { countThrough, type MarketDate } from '../calendar/market-date';
import { feedsCalculation, isEvent, type Recorded } from '../event';
import {
  type Determined,
  parameterAmended,
  ruleWaived,
  type Scope,
} from '../family/determinations';
import type { Family } from '../family/family';
import { exceptionsOf } from '../family/rules';
import { closesReported } from '../market/closes';
import type { CompanyEvent } from '../market/facts/company-events';
import { dividendReported } from '../market/facts/dividends';
import { sharesReported } from '../market/facts/shares';
import type { SecurityId } from '../market/security';
import { publicationsOn, publishedDates } from '../publication/published-levels';
import { recordWithdrawn } from '../record/withdrawal';
import { RULES_VERSION } from '../review/rules-version';
import { isReplanned } from './planned-changes';

/** Whether an event can change what a family's rules plan, once it is published through a day. */
export function bearsOnPlan(family: Family, event: Recorded, published: MarketDate): boolean {
  if (!feedsCalculation(event) || (event.family ?? family.id) !== family.id) return false;
  if (event.type === dividendReported.type) return false;
  if (event.type === closesReported.type) return event.date <= published;
  if (isEvent(event, recordWithdrawn)) return !isReplanned(event);
  const { basis } = event.data as Partial<Determined>;
  return event.kind === 'fact' || basis?.decision !== undefined || event.date <= family.baseDate;
}

/**
 * What has come to bear on a plan since its last run before a publication, beside the facts of the
 * days ahead. It changes no outcome: it spares a run the cases that cannot have moved.
 */
export class Developments {
  /** Any member's case may have moved. */
  everything: boolean;
  /** A fact has been superseded, and figures may rest on it. */
  hasCorrections: boolean;
  /** Nothing but new closes and share counts has been recorded. */
  isQuiet: boolean;
  readonly securities = new Set<SecurityId>();

  constructor(
    private readonly family: Family,
    private readonly from: MarketDate,
    day: MarketDate,
    afresh: boolean,
  ) {
    const dates = publishedDates(family);
    const last = dates[countThrough(dates, from) - 1];
    const first = last ? publicationsOn(family, last)[0] : undefined;
    this.everything =
      afresh || from <= family.baseDate || first?.data.rulesVersion !== RULES_VERSION;
    this.hasCorrections = this.everything && from > family.baseDate;
    this.isQuiet = !this.everything;

    for (const event of first ? family.record.events.slice(first.position) : [])
      if (bearsOnPlan(family, event, from)) this.note(event);
    if (family.table(parameterAmended).between(from, day).length > 0) this.widen({});
    for (const { from: begins, expires, scope } of exceptionsOf(family))
      if ((from < begins && begins <= day) || (from <= expires && expires < day)) this.widen(scope);
  }

  concern(security: SecurityId): boolean {
    return this.everything || this.securities.has(security);
  }

  private note(event: Recorded, isWithdrawn = false): void {
    const { record } = this.family;
    if (isEvent(event, recordWithdrawn))
      return this.note(record.events[event.data.position - 1]!, true);
    if (isEvent(event, ruleWaived)) return this.widen(event.data.scope);
    if (isEvent(event, parameterAmended)) return this.widen({});
    if (isEvent(event, closesReported)) {
      for (const code of event.data.codes.split(' '))
        this.widen({ security: record.securities.holderOn(code, event.date) ?? 0 });
      return;
    }
    const supersedes = event.kind === 'fact' && (isWithdrawn || !!event.correction?.replaces);
    this.hasCorrections ||= supersedes;
    if (event.kind === 'fact' && event.date > this.from && !supersedes) {
      this.isQuiet &&= event.type === sharesReported.type;
      return;
    }
    this.isQuiet = false;
    const { security, other } = event.data as Partial<CompanyEvent>;
    for (const each of [security, other?.security]) if (each) this.securities.add(each);
  }

  private widen({ security }: Scope): void {
    this.isQuiet = false;
    if (security === undefined) this.everything = true;
    else this.securities.add(security);
  }
}
