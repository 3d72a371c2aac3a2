import { orRefusal, type Problem, Refusal } from '../../../domain/refusal';
import { MAX_LEFT_OUT, MAX_PROBLEMS, type Origin } from './reported-rows';
import { plural } from '../../../domain/wording';
import { badCell } from '../../../domain/market/facts/fact-kind';
import type { MarketDate } from '../../../domain/calendar/market-date';

/** Rows that could not be read: the first of them, and how many there were. */
export interface Unreadable {
  readonly problems: readonly Problem[];
  readonly problemCount: number;
  /** How many of them contradict another row. */
  readonly clashes: number;
}

/** Collects an import's bad rows, so that the user hears of them all at once. */
export class Faults {
  private readonly problems: Problem[] = [];
  private count = 0;
  private conflicts = 0;
  private clashes = 0;
  /** The rows at fault, if they were read. */
  readonly origins = new Set<Origin>();

  get any(): boolean {
    return this.count > 0;
  }

  /** Each fault is one row's own. Where two rows disagree, only a person can say which is wrong. */
  get canBeLeftOut(): boolean {
    return this.conflicts + this.clashes === 0 && this.count <= MAX_LEFT_OUT;
  }

  /** In the order of files and rows. */
  listed(most: number = MAX_LEFT_OUT): Problem[] {
    return this.problems
      .slice(0, most)
      .sort((a, b) =>
        a.file === b.file ? (a.row ?? 0) - (b.row ?? 0) : a.file! < b.file! ? -1 : 1,
      );
  }

  addUnreadable({ problems, problemCount, clashes }: Unreadable): void {
    this.problems.push(...problems.slice(0, MAX_LEFT_OUT - this.problems.length));
    this.clashes += clashes;
    this.count += problemCount;
  }

  addClash(origin: Origin, refusal: Refusal): void {
    this.clashes++;
    this.add(origin, refusal);
  }

  add(origin: Origin, { message, details, sort }: Refusal): void {
    const { file, row } = origin;
    this.origins.add(origin);
    this.count++;
    if (sort === 'conflict') this.conflicts++;
    if (this.problems.length < MAX_LEFT_OUT) {
      this.problems.push({
        file,
        row,
        message: details.remedy ? `${message} ${details.remedy}` : message,
      });
    }
  }

  /** Does one row's work, and notes a refusal against that row. */
  attempt<Result>(origin: Origin, work: () => Result): Result | undefined {
    const result = orRefusal(work);
    if (!(result instanceof Refusal)) return result;
    this.add(origin, result);
    return undefined;
  }

  /** `hints` are what the reader noticed about the files, which may explain the faults. */
  refuseIfAny(hints: readonly string[] = []): void {
    if (!this.any) return;
    const problems = this.listed(MAX_PROBLEMS);
    const listed = this.count > problems.length ? ` The first ${problems.length} are listed.` : '';
    const conflict = this.conflicts === this.count;
    throw new Refusal(
      conflict ? 'contradicts-record' : 'bad-rows',
      `${plural(this.count, 'row')} cannot be recorded, so nothing was.${listed}`,
      {
        sort: conflict ? 'conflict' : 'invalid',
        problems,
        remedy: hints.length > 0 ? hints.slice(0, 5).join(' ') : undefined,
      },
    );
  }
}

export function contradiction(message: string): Refusal {
  return new Refusal('contradicts-record', message, {
    sort: 'conflict',
    remedy: 'To supersede it, use --correct REASON --note TEXT.',
  });
}

export const dayNotCome = (date: MarketDate, today: MarketDate, what: string): Refusal =>
  badCell(
    `${date} has not come: it is ${today} in Sydney (${what}).`,
    'Check the date, and the order of day and month.',
  );
