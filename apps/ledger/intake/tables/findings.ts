import type { Problem } from '../../../../domain/refusal';
import {
  MAX_LEFT_OUT,
  MAX_PROBLEMS,
  type Origin,
} from '../../../../projections/recording/facts/reported-rows';
import type { Reading, DetectedLayout, IntakeOptions } from '../source';

const MAX_WARNINGS = 50;

/** What an import has to say about its files, in bounded memory however bad they are. */
export class Findings {
  readonly understood: DetectedLayout[] = [];
  private readonly problems: Problem[] = [];
  private problemCount = 0;
  private readonly warnings = new Set<string>();
  private furtherWarnings = 0;
  private clashes = 0;
  private readonly listed: number;

  constructor({ skipBadRows }: IntakeOptions) {
    this.listed = skipBadRows ? MAX_LEFT_OUT : MAX_PROBLEMS;
  }

  readonly warn = (warning: string): void => {
    if (this.warnings.size < MAX_WARNINGS) this.warnings.add(warning);
    else if (!this.warnings.has(warning)) this.furtherWarnings++;
  };

  fault({ file, row }: Origin, message: string): void {
    if (this.problemCount++ < this.listed) this.problems.push({ file, row, message });
  }

  clash(origin: Origin, message: string): void {
    this.clashes++;
    this.fault(origin, message);
  }

  /** So many rows are bad that reading on would only keep the user waiting. */
  get hopeless(): boolean {
    return this.problemCount >= 1000 * MAX_PROBLEMS;
  }

  reading(): Reading {
    const order = new Map(this.understood.map(({ file }, nth) => [file, nth]));
    const problems = this.problems.toSorted(
      (a, b) => order.get(a.file!)! - order.get(b.file!)! || a.row! - b.row!,
    );
    const warnings = [...this.warnings];
    if (this.furtherWarnings > 0)
      warnings.push(`${this.furtherWarnings} more warnings follow these.`);
    if (this.hopeless) warnings.push('Reading stopped early, because so many rows were bad.');
    const { understood, problemCount, clashes } = this;
    return { understood, warnings, problems, problemCount, clashes };
  }
}
