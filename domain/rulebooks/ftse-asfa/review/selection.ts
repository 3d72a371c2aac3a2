import { membershipChanged } from '../../../family/determinations';
import type { SecurityId } from '../../../market/security';
import { type Buffer, type Ranks, ranksOf, selectMembers } from '../../../review/buffers';
import type { Stated } from '../indices';
import type { Finding } from '../rules';
import { failuresWithin, type Screening } from './screens';
import type { Setting } from './setting';
import type { Candidate } from './universe';

/** One index after the review. */
export interface Reviewed {
  readonly members: ReadonlySet<SecurityId>;
  rankOf(line: Candidate): number | undefined;
  findingOf(line: Candidate): Finding;
}

/** Only the indices that this review takes up. */
export type Selections = Partial<Record<Stated, Reviewed>>;

type Companies = ReadonlySet<SecurityId>;

const UNMEASURED: Finding = {
  rule: '6.2.2',
  reason: 'Missing data: no close or shares when the data ends, so it keeps its place',
};

const DEMERGED: Finding = {
  rule: '7.3.3',
  reason: 'Split off after the data ended, so it stays until the next review and takes no place',
};

/** 6.7. Places are counted in companies; a company brings each of its lines that passes. */
export class Selector {
  private readonly ranks: Ranks;

  constructor(
    private readonly setting: Setting,
    private readonly screening: Screening,
  ) {
    this.ranks = ranksOf(this.companiesWith((line) => !this.failureOf(line)));
  }

  select(): Selections {
    const { semiAnnual, before } = this.setting;
    const [large, mid] = [this.companiesIn('50'), this.companiesIn('mid-150')];
    // The Mid Cap 150 starts where the 50 ends, also if the 50 itself is not calculated.
    const standIns = [...this.ranks.keys()].filter((company) => !mid.has(company));
    const top = large.size > 0 ? large : new Set(standIns.slice(0, this.buffer('50').size));
    const fifty = this.fixedSize('50', top, this.ranks);

    // 6.7.4: those that leave the 50 join the Mid Cap 150's members before its ranks are applied.
    const below = (company: SecurityId): boolean => !fifty.companies.has(company);
    const next = this.fixedSize(
      'mid-150',
      new Set([...mid, ...large].filter(below)),
      new Map([...this.ranks].filter(([company]) => below(company))),
    );
    const selections: Selections = {
      '50': fifty,
      'mid-150': { ...next, findingOf: (line) => this.cascade(line, fifty, next) },
      all: this.allShare(),
      ...(semiAnnual && {
        '100': this.fixedSize('100', this.companiesIn('100'), this.ranks),
        '300': this.threeHundred(),
      }),
    };
    return Object.fromEntries(
      Object.entries(selections).filter(([index]) => before[index as Stated].size > 0),
    );
  }

  private cascade(line: Candidate, fifty: Reviewed, mid: Reviewed): Finding {
    if (fifty.members.has(line.security)) return { rule: '6.7.4', reason: 'In the Large Cap 50' };
    const demoted = this.setting.before['50'].has(line.security) && mid.members.has(line.security);
    return demoted ? { rule: '6.7.4', reason: 'Leaves the Large Cap 50' } : mid.findingOf(line);
  }

  /** Between the semi-annual reviews it only takes relisted securities back (6.7.8, 7.5.1). */
  private allShare(): Reviewed {
    const { semiAnnual, before } = this.setting;
    const { candidates, unmeasured } = this.screening;
    const holds = (line: Candidate): boolean => {
      if (unmeasured.has(line.security)) return line.inAllShare;
      if (semiAnnual) return !this.failureOf(line);
      return before.all.has(line.security) || (line.relisted && !this.failureOf(line));
    };
    return {
      members: new Set(candidates.filter(holds).map(({ security }) => security)),
      rankOf: (line) => (this.failureOf(line) ? undefined : this.ranks.get(line.main)),
      findingOf: (line) =>
        this.failureOf(line) ?? {
          rule: semiAnnual ? (line.inAllShare ? '6.3.2' : '6.3.1') : '7.5.1',
          reason: 'Passes the screens',
        },
    };
  }

  /** 1.3.6 and 6.7.7: where too few pass all the screens, the largest that fail only on size follow. */
  private threeHundred(): Reviewed {
    const before = this.companiesIn('300');
    if (this.ranks.size >= this.buffer('300').size)
      return this.fixedSize('300', before, this.ranks);
    const failureOf = (line: Candidate): Finding | undefined => this.failureBesideSize(line);
    const ranks = new Map(this.ranks);
    for (const { security } of this.companiesWith((line) => !failureOf(line)))
      if (!ranks.has(security)) ranks.set(security, ranks.size + 1);
    return this.fixedSize('300', before, ranks, failureOf);
  }

  private fixedSize(
    index: Exclude<Stated, 'all'>,
    before: Companies,
    overall: Ranks,
    failureOverall = (line: Candidate): Finding | undefined => this.failureOf(line),
  ): Reviewed & { readonly companies: Companies } {
    const { setting } = this;
    const narrowed = failuresWithin(setting, this.screening, index);
    const failureOf = (line: Candidate): Finding | undefined =>
      failureOverall(line) ?? narrowed.get(line.security);
    const passing = new Set(
      this.companiesWith((line) => !failureOf(line)).map(({ security }) => security),
    );
    const ranks = without(overall, (company) => !passing.has(company));
    const { candidates, unmeasured } = this.screening;
    const buffer = this.buffer(index);
    const held = candidates.filter(
      ({ security }) => unmeasured.has(security) && setting.before[index].has(security),
    );
    const isExcepted = (company: SecurityId): boolean =>
      before.has(company)
        ? setting.isExcepted('6.7.3', company, index)
        : setting.isExcepted('6.7.2', company, index);
    const excepted = new Set([...ranks.keys()].filter(isExcepted));
    const demerged = held.filter(({ security }) => this.isDemerged(security));
    const { members: companies, moves } = selectMembers(
      new Map([...ranks].filter(([company]) => before.has(company) || !excepted.has(company))),
      before,
      { ...buffer, size: buffer.size + demerged.length },
      new Set([
        ...held.map(({ main }) => main).filter((company) => !this.ranks.has(company)),
        ...[...excepted].filter((company) => before.has(company)),
      ]),
    );
    const lines = [...candidates.filter((line) => !failureOf(line)), ...held].filter(({ main }) =>
      companies.has(main),
    );
    const findingOf = (line: Candidate): Finding => {
      const rank = `Rank ${ranks.get(line.main)}`;
      if (excepted.has(line.main)) return { rule: '8.1', reason: `${rank}, under an exception` };
      switch (moves.get(line.main)) {
        case 'entered':
          return { rule: '6.7.2', reason: `${rank} reaches the entry rank, ${buffer.entryRank}` };
        case 'exited':
          return { rule: '6.7.3', reason: `${rank} reaches the exit rank, ${buffer.exitRank}` };
        case 'filled':
          return { rule: '6.7.7', reason: `${rank}, and fills a place` };
        case 'displaced':
          return { rule: '6.7.7', reason: `${rank}, and makes room` };
        case 'stayed':
          return { rule: '6.7.3', reason: `${rank} keeps its place` };
        default:
          return { rule: '6.7.2', reason: `${rank} is short of ${buffer.entryRank}` };
      }
    };
    return {
      companies,
      members: new Set(lines.map(({ security }) => security)),
      rankOf: (line) =>
        failureOf(line) ? undefined : (ranks.get(line.main) ?? this.ranks.get(line.main)),
      findingOf: (line) =>
        demerged.includes(line) ? DEMERGED : (failureOf(line) ?? findingOf(line)),
    };
  }

  private isDemerged(security: SecurityId): boolean {
    const { family, dates } = this.setting;
    return family
      .table(membershipChanged)
      .of(security, dates.effective)
      .some(({ date, data }) => date > dates.dataThrough && data.basis.clause === '7.3.3');
  }

  private failureOf(line: Candidate): Finding | undefined {
    return this.failureBesideSize(line) ?? this.screening.tooSmall.get(line.security);
  }

  private failureBesideSize({ security }: Candidate): Finding | undefined {
    const { unmeasured, failures } = this.screening;
    return unmeasured.has(security) ? UNMEASURED : failures.get(security);
  }

  private companiesWith(passes: (line: Candidate) => boolean): Screening['companies'] {
    return this.screening.companies.filter(({ lines }) => lines.some(passes));
  }

  private companiesIn(index: Stated): Companies {
    const members = this.setting.before[index];
    const lines = this.screening.candidates.filter(({ security }) => members.has(security));
    return new Set(lines.map(({ main }) => main));
  }

  private buffer(index: Exclude<Stated, 'all'>): Buffer {
    const { parameters } = this.setting;
    return {
      size: parameters.count(`size-${index}`),
      entryRank: parameters.count(`entry-rank-${index}`),
      exitRank: parameters.count(`exit-rank-${index}`),
    };
  }
}

/** The ranks that remain when some companies are passed over, and those below them move up. */
function without(ranks: Ranks, isOut: (company: SecurityId) => boolean): Ranks {
  const left = new Map<SecurityId, number>();
  let passedOver = 0;
  for (const [company, rank] of ranks) {
    if (isOut(company)) passedOver++;
    else left.set(company, rank - passedOver);
  }
  return left;
}
