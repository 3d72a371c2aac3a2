import { daysBetween, END, type MarketDate } from '../../calendar/market-date';
import type { Decimal } from '../../decimal';
import type { SecurityId } from '../../market/security';
import { type Ranks, ranksOf } from '../../review/buffers';
import { percent } from '../../review/figures';
import { type Finding, isRule } from './clauses';
import { endingsBy } from './company-standing';
import { indexOfSize, type Size } from './indices';
import { type Candidate, isStock, type Survey } from './survey';
import { exceptionFor, type Family, type Parameters } from './terms';

/** The market as one index sees it. */
export interface Ranking {
  readonly ranks: Ranks;
  /** Why a security has no rank. */
  readonly failures: ReadonlyMap<SecurityId, Finding>;
  /** The exceptions that got a security through a screen, in words. */
  readonly excused: ReadonlyMap<SecurityId, string>;
}

const DAYS_A_WEEK = 7;

/** The tests of eligibility. A member of an index has a lower bar there than an outsider. */
export class Screens {
  readonly parameters: Parameters;
  private readonly general = new Map<SecurityId, Finding[]>();

  /** `inFamily` are the members of any index, and `newsThrough` the last day whose news counts. */
  constructor(
    readonly family: Family,
    readonly survey: Survey,
    inFamily: ReadonlySet<SecurityId>,
    private readonly newsThrough: MarketDate,
  ) {
    this.parameters = family.parametersOn(survey.effective);
    for (const candidate of survey.candidates) {
      const failures = [
        ...this.listing(candidate),
        ...(inFamily.has(candidate.security) ? [] : this.entry(candidate)),
        ...this.freeFloat(candidate),
      ];
      this.general.set(candidate.security, failures);
    }
  }

  /** The relative liquidity that an outsider needs. */
  liquidityToEnter(size: Size): Decimal {
    return this.parameters.decimal(`liquidity-${size}`);
  }

  rank(size: Size, members: ReadonlySet<SecurityId>): Ranking {
    const { family, survey } = this;
    const index = indexOfSize(family, size);
    const toEnter = this.liquidityToEnter(size);
    const toStay = toEnter.times(this.parameters.decimal('liquidity-to-stay'));
    const failures = new Map<SecurityId, Finding>();
    const excused = new Map<SecurityId, string>();
    const passing = survey.candidates.filter((candidate) => {
      const { security } = candidate;
      const isMember = members.has(security);
      const stands = ({ rule }: Finding): boolean => {
        const exception =
          isRule(rule) && exceptionFor(family, rule, { security, index }, survey.effective);
        if (exception) excused.set(security, `exception ${exception.exception} sets aside ${rule}`);
        return !exception;
      };
      const failure =
        this.bar(candidate) ??
        this.general.get(security)!.find(stands) ??
        (isMember ? undefined : this.suspension(candidate).find(stands)) ??
        unsized(candidate) ??
        liquidity(candidate, isMember ? toStay : toEnter, isMember).find(() => stands(ILLIQUID));
      if (failure) failures.set(security, failure);
      return !failure;
    });
    return { ranks: ranksOf(passing), failures, excused };
  }

  /** What no exception can cure. */
  private bar({ security }: Candidate): Finding | undefined {
    const { family, survey } = this;
    const lastDay = family.record.securities.lastDay(security) ?? END;
    if (lastDay < survey.effective) return { rule: 'listing', reason: `Delisted on ${lastDay}` };
    const ruling = family.eligibility(security, survey.effective)?.data;
    if (!ruling || ruling.eligible) return undefined;
    return {
      rule: 'listing',
      reason: `Ruled ineligible by ${ruling.basis.decision ?? 'the committee'}`,
    };
  }

  private listing({ security, listing }: Candidate): Finding[] {
    const { family, survey } = this;
    const failures: Finding[] = [];
    if (!isStock(listing) && !family.eligibility(security, survey.effective))
      failures.push({ rule: 'listing', reason: `Its type is ${listing.type}, which is no stock` });
    const endings = endingsBy(family, security, this.newsThrough, this.parameters);
    return [...failures, ...endings.reverse().map(({ rule, reason }) => ({ rule, reason }))];
  }

  /** What is asked only of a security that is new to the family. */
  private entry({ listing, trading }: Candidate): Finding[] {
    const { window, through } = this.survey;
    const weeks = this.parameters.count('new-listing-weeks');
    const firstClose = trading && trading.since !== window.days[0] ? trading.since : undefined;
    const start = listing.listed ?? firstClose;
    if (!start || daysBetween(start, through) >= weeks * DAYS_A_WEEK) return [];
    const began = listing.listed ? 'Listed on' : 'Too short a history: its first close is on';
    return [
      { rule: 'new-listing', reason: `${began} ${start}, under ${weeks} weeks before ${through}` },
    ];
  }

  /** What cannot be bought enters no index, also from another of the family. */
  private suspension({ security }: Candidate): Finding[] {
    const since = this.survey.market.suspensions.get(security);
    return since ? [{ rule: 'listing', reason: `Suspended since ${since}` }] : [];
  }

  private freeFloat({ freeFloat }: Candidate): Finding[] {
    const minimum = this.parameters.decimal('minimum-free-float');
    if (minimum.lte(freeFloat)) return [];
    return [
      {
        rule: 'free-float',
        reason: `Free float of ${percent(freeFloat)} is under ${percent(minimum)}`,
      },
    ];
  }
}

/** An exception to the liquidity rule also excuses a liquidity that cannot be measured. */
const ILLIQUID: Finding = { rule: 'liquidity', reason: '' };

function unsized({ trading }: Candidate): Finding | undefined {
  if (trading?.averageCap) return undefined;
  return { rule: 'missing-data', reason: 'Its size cannot be measured' };
}

/** Missing data moves nobody: a member stays in the ranks untested, and an outsider stays out. */
function liquidity({ relativeLiquidity }: Candidate, floor: Decimal, isMember: boolean): Finding[] {
  if (floor.isZero() || (relativeLiquidity ? relativeLiquidity.gte(floor) : isMember)) return [];
  if (!relativeLiquidity)
    return [{ rule: 'missing-data', reason: 'Its liquidity cannot be measured' }];
  const reason = `Relative liquidity of ${percent(relativeLiquidity)} is under the ${percent(floor)} needed to ${isMember ? 'stay' : 'enter'}`;
  return [{ rule: 'liquidity', reason }];
}
