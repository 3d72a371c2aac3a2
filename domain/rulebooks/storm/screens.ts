import { type MarketDate, monthOf, shiftMonth } from '../../calendar/market-date';
import { Decimal } from '../../decimal';
import type { SecurityType } from '../../market/security';
import { percent } from '../../review/figures';
import type { Clause, Finding, Rule } from './clauses';
import type { Hurdles } from './hurdles';
import { indexOf, type Sector } from './indices';
import type { NewIssueRecord } from './new-issue-record';
import type { Candidate, Sized, Subject } from './survey';
import { exceptionFor, type Family, type Parameters } from './terms';

/** One test of one security. Where the data cannot tell, it is neither passed nor failed. */
export interface Test extends Finding {
  readonly passed: boolean | undefined;
}

export const EQUITY: readonly SecurityType[] = [
  'ordinary',
  'preferred',
  'stapled',
  'tracking',
  'partly-paid',
  'cdi',
  'investment-company',
];

const dollars = (amount: Decimal): string =>
  `A$${amount.toFixed(0, Decimal.ROUND_DOWN).replace(/\B(?=(\d{3})+$)/g, ',')}`;

/** The tests of sections 2 and 4 as they stand on one day, with its exceptions and rulings. */
export class Screens {
  readonly parameters: Parameters;

  constructor(
    readonly family: Family,
    readonly day: MarketDate,
    private readonly hurdles: Hurdles,
    private readonly sectorCaps: Readonly<Record<Sector, Decimal>>,
  ) {
    this.parameters = family.parametersOn(day);
  }

  /** A test's result, unless an exception sets its rule aside. */
  test(rule: Rule, each: Subject, passed: boolean | undefined, reason: string): Test {
    const scope = { security: each.security, index: indexOf(this.family, each.sector) };
    const exception = passed ? undefined : exceptionFor(this.family, rule, scope, this.day);
    return exception
      ? { rule, passed: true, reason: `${reason}, but exception ${exception.exception} applies` }
      : { rule, passed, reason };
  }

  /** Only equity is eligible (2.1), unless the sponsor has ruled one way or the other (2.9). */
  equity(each: Subject): Test[] {
    const ruling = this.family.eligibility(each.security, this.day)?.data;
    if (ruling) {
      const reason = `ruled ${ruling.eligible ? '' : 'in'}eligible by ${ruling.basis.decision}`;
      return [{ rule: '2.9', passed: ruling.eligible, reason }];
    }
    const { type } = this.family.record.securities.get(each.security);
    if (EQUITY.includes(type)) return [];
    return [this.test('2.1-equity', each, false, `its type, ${type}, is not equity`)];
  }

  /** The least full capitalisation of an entrant (2.1). A ruling takes the place of this too. */
  floor(each: Sized): Test[] {
    if (this.family.eligibility(each.security, this.day)) return [];
    const least = this.parameters.decimal('minimum-capitalisation');
    return [this.atLeast('2.1-size', each, 'capitalisation', each.fullCap, least, dollars)];
  }

  /** Adjusted Capitalisation and free float, to enter (2.3) or to stay (4.6). */
  size(each: Sized, kind: 'entry' | 'exit'): Test[] {
    const clause = kind === 'entry' ? '2.3' : '4.6';
    const hurdle = this.hurdles[each.sector][kind];
    const float = this.parameters.decimal(`${kind}-float`);
    return [
      this.atLeast(
        `${clause}-size`,
        each,
        'adjusted capitalisation',
        each.adjustedCap,
        hurdle,
        dollars,
      ),
      this.atLeast(
        `${clause}-float`,
        each,
        'free float',
        new Decimal(each.freeFloat),
        float,
        percent,
      ),
    ];
  }

  /** 2.5. Anything is material to an index that has no members. */
  materiality(each: Sized): Test[] {
    const total = this.sectorCaps[each.sector];
    if (total.isZero()) return [];
    const least = this.parameters.decimal('minimum-weight');
    const finely = (part: Decimal): string =>
      `${part.times(100).toDecimalPlaces(4, Decimal.ROUND_DOWN)}%`;
    return [
      this.atLeast('2.5', each, 'sector weight', each.adjustedCap?.div(total), least, finely),
    ];
  }

  relativeLiquidity(each: Candidate, kind: 'entry' | 'exit'): Test {
    const rule = kind === 'entry' ? '2.3-liquidity' : '4.6-liquidity';
    const least = this.parameters.decimal(`${kind}-liquidity`);
    return this.atLeast(rule, each, 'relative liquidity', each.relativeLiquidity, least, percent);
  }

  /** The two tests of trading in 2.3. */
  liquidity(each: Candidate): Test[] {
    const { noTradeDays, daysWithoutVolume } = each;
    const most = this.parameters.count('no-trade-days');
    // Days whose volume is missing matter only if they could tip the count.
    const passed =
      noTradeDays > most ? false : noTradeDays + daysWithoutVolume <= most || undefined;
    const reason =
      passed === undefined
        ? 'no-trade days cannot be counted'
        : `${noTradeDays} no-trade days, ${passed ? 'within' : 'over'} ${most}`;
    return [
      this.test('2.3-no-trade-days', each, passed, reason),
      this.relativeLiquidity(each, 'entry'),
    ];
  }

  /** 5.4.2, which takes the place of those two for a new issue. */
  newIssue(each: Sized, record: NewIssueRecord, through: MarketDate): Test[] {
    const days = this.parameters.decimal('new-issue-days');
    const least = this.parameters.decimal('new-issue-turnover');
    const months = Array.from({ length: this.parameters.count('new-issue-months') }, (_, back) =>
      shiftMonth(monthOf(through), -back),
    ).reverse();
    const inDays = (count: Decimal): string => `${count} days`;
    return [
      this.atLeast('5.4.2', each, 'trading record', new Decimal(record.days), days, inDays),
      ...months.map((month) => {
        const turnover = record.turnover(month);
        const known = turnover.gte(least) || !record.hasGaps(month) ? turnover : undefined;
        return this.atLeast('5.4.2', each, `${month} turnover`, known, least, percent);
      }),
    ];
  }

  private atLeast(
    rule: Rule,
    each: Sized,
    name: string,
    figure: Decimal | undefined,
    least: Decimal,
    write: (value: Decimal) => string,
  ): Test {
    if (!figure) return this.test(rule, each, undefined, `${name} cannot be measured`);
    const passed = figure.gte(least);
    const reason = `${name} of ${write(figure)} ${passed ? 'reaches' : 'is under'} ${write(least)}`;
    return this.test(rule, each, passed, reason);
  }
}

export const failures = (tests: readonly Test[]): Test[] =>
  tests.filter(({ passed }) => passed === false);

export const untested = (tests: readonly Test[]): Test[] =>
  tests.filter(({ passed }) => passed === undefined);

/** Several findings as one, under the rule of the first unless another is given. */
export function summed(findings: readonly Finding[], rule: Clause = findings[0]!.rule): Finding {
  const text = findings.map(({ reason }) => reason).join('; ');
  return { rule, reason: text.charAt(0).toUpperCase() + text.slice(1) };
}
