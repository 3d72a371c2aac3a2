import type { Calculation, FamilyClose, IndexClose } from '../../../domain/calculation/calculation';
import { addDays, type MarketDate } from '../../../domain/calendar/market-date';
import type { Family } from '../../../domain/family/family';
import type { Finding } from '../../../domain/findings/finding';
import { asPublished, levelsPublished } from '../../../domain/publication/publication';
import { PublishedLevels } from '../../../domain/publication/published-levels';
import { applyPolicy, type Discrepancy } from '../../../domain/publication/recalculation-policy';
import { Refusal } from '../../../domain/refusal';
import { backCalculationOn, openReviews } from '../../../domain/review/review-status';
import { RULES_VERSION } from '../../../domain/review/rules-version';
import { rulebookNamed } from '../../../domain/rulebooks/registry';
import type { Rulebook } from '../../../domain/rulebooks/rulebook';
import { plural } from '../../../domain/wording';
import { affectedDays, type AffectedDays, findDiscrepancies } from '../../discrepancies';
import { planAhead } from '../plans/follow-record';
import { recordPlan } from '../plans/record-plan';
import type { Transaction } from '../transaction';
import { concludeReview } from './conclude-review';
import { inspect, inspecting } from '../../findings';
import { PublicationGate } from '../findings/publication-gate';

/** Publishes one family: for each day its reviews, its routine changes, and then its levels. */
export class FamilyPublisher {
  /** The days published so far. */
  readonly days: MarketDate[] = [];
  readonly gate: PublicationGate;
  private readonly rulebook: Rulebook;
  private readonly published: PublishedLevels;

  constructor(
    private readonly transaction: Transaction,
    private readonly family: Family,
    /** Refuses a day on which it must stop. A preview looks ahead without it. */
    private readonly requireDay: (day: MarketDate) => void = () => undefined,
  ) {
    this.rulebook = rulebookNamed(family.definition.rulebook);
    this.published = new PublishedLevels(family);
    this.gate = new PublicationGate(transaction, family);
  }

  /** Throws a refusal at the first day that cannot be published. The days before it stay. */
  publishThrough(through: MarketDate): void {
    const { transaction, family } = this;
    const affected = affectedDays(transaction, family);
    const unresolved = findDiscrepancies(transaction, family, affected);
    if (unresolved.length > 0) throw this.refuseUnresolved(unresolved);
    if (affected) this.fillIn(affected);

    const after = this.published.through ?? addDays(family.baseDate, -1);
    const days = family.pricedDays(after, through);
    if (days.length === 0) return;
    if (days[0] === family.baseDate && this.rulebook.maintenance?.open) {
      const base = transaction.replay.skeletonAt(family, family.baseDate);
      if (this.hasMembers(base))
        recordPlan(transaction, family, {
          day: family.baseDate,
          previous: base,
          isPublishing: true,
        });
    }
    const run = transaction.replay.runThrough(family, after);
    const step = inspecting(transaction, family, run);
    days.forEach((day, done) => {
      this.requireDay(day);
      if (day > family.baseDate && this.hasMembers(run.calculation))
        this.prepare(day, run.calculation);
      const { closes, findings } = step(day);
      this.publishDay(day, closes, findings);
      transaction.progress(`Publishing ${family.id}`, done + 1, days.length);
    });
    if (this.hasMembers(run.calculation)) planAhead(transaction, family, run.calculation);
  }

  /** Does all that comes before a day's prices: the earlier days, and its own routine changes. */
  leadUpTo(day: MarketDate): void {
    const eve = addDays(day, -1);
    this.publishThrough(eve);
    const previous = this.transaction.replay.calculationAt(this.family, eve);
    if (this.hasMembers(previous)) this.prepare(day, previous);
  }

  private prepare(day: MarketDate, previous: Calculation): void {
    const { transaction, family, rulebook } = this;
    const after = previous.market.date;
    for (const { period, effective } of openReviews(family, rulebook.reviews, after, day)) {
      const decision = backCalculationOn(family, effective)?.decision;
      if (decision === undefined) {
        throw new Refusal(
          'review-not-approved',
          `The ${period} review of ${family.id} takes effect on ${effective}, and is neither approved nor postponed.`,
          {
            remedy: `See it with \`index-ledger review ${family.id} --period ${period}\`; the committee then approves or postpones it.`,
          },
        );
      }
      concludeReview(transaction, family, { period, decision, departures: [] });
    }
    recordPlan(transaction, family, { day, previous, isPublishing: true });
  }

  private publishDay(day: MarketDate, closes: FamilyClose, findings: readonly Finding[]): void {
    const { family } = this;
    const levels = [...closes]
      .filter(([index]) => !this.published.isWithheld(index, day))
      .map(([index, close]) => {
        const official: Record<string, string> = {};
        for (const variant in close.levels)
          official[variant] = asPublished(close.levels[variant]!, family);
        return [index, official] as const;
      });
    if (levels.length === 0) return;
    const open = this.gate.admit(day, findings).map(({ id, check, code }) => ({ id, check, code }));
    const backCalculatedUnder = backCalculationOn(family, day)?.decision;
    this.transaction.emit(
      family.draft(levelsPublished, day, {
        levels: Object.fromEntries(levels),
        backCalculatedUnder,
        rulesVersion: this.rulebook.maintenance && RULES_VERSION,
        openFindings: open.length > 0 ? open : undefined,
      }),
    );
    this.days.push(day);
  }

  /** Publishes the earlier levels that late facts have brought into being. */
  private fillIn({ histories, through }: AffectedDays): void {
    const { transaction, family, published } = this;
    let findings: readonly Finding[] | undefined;
    const days = new Map<MarketDate, Map<string, IndexClose>>();
    for (const [index, closes] of histories) {
      for (const close of closes)
        days.set(close.date, (days.get(close.date) ?? new Map()).set(index, close));
    }
    for (const day of [...days.keys()].filter((each) => !published.isVoid(each)).sort()) {
      const missing = [...days.get(day)!].flatMap(([index, close]) => {
        const levels = Object.entries(close.levels).filter(
          ([variant]) => published.get(index, variant, day)?.level === undefined,
        );
        return levels.length > 0
          ? [[index, { ...close, levels: Object.fromEntries(levels) }] as const]
          : [];
      });
      if (missing.length === 0) continue;
      findings ??= inspect(transaction, family, { from: day, through }).findings;
      this.publishDay(
        day,
        new Map(missing),
        findings.filter(({ date }) => date === day),
      );
    }
  }

  private hasMembers(calculation: Calculation): boolean {
    return this.family.indices().some(({ id }) => calculation.members(id).size > 0);
  }

  private refuseUnresolved(unresolved: readonly Discrepancy[]): Refusal {
    const { index, differences } = unresolved[0]!;
    const { route, clause, why } = applyPolicy(unresolved[0]!, this.transaction.now);
    const others =
      unresolved.length > 1
        ? `, as do ${plural(unresolved.length - 1, 'other index', 'other indices')} of ${this.family.id}`
        : '';
    return new Refusal(
      'unresolved-difference',
      `After a correction, ${index} differs from its published levels from ${differences[0]!.date}${others}.`,
      {
        clause,
        remedy:
          route === 'committee'
            ? `The committee must decide whether to restate, as ${why}. Its decision settles the levels.`
            : 'Run `index-ledger recalculate`, then publish again.',
      },
    );
  }
}
