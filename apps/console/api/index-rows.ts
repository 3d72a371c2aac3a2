import type { Citation, Maybe, Table } from './answers';

export interface Index {
  readonly id: string;
  readonly name: string;
  readonly family: string;
  readonly rulebook: string;
  readonly weighting: string;
  /** With spaces between. */
  readonly variants: string;
  readonly base: string;
  readonly date: Maybe;
  readonly level: Maybe;
  readonly previous: Maybe;
}

export interface Level {
  readonly date: string;
  readonly level: string;
  readonly published: Maybe;
  readonly firstPublished: Maybe;
  readonly divisor: Maybe;
  readonly status: string;
}

export interface Constituent {
  readonly code: string;
  readonly name: string;
  readonly shares: string;
  readonly iwf: string;
  readonly close: string;
  readonly weight: string;
  readonly sectorName: Maybe;
}

export interface Step extends Citation {
  readonly item: string;
  readonly code: Maybe;
  readonly points: Maybe;
  readonly divisor: Maybe;
  readonly value: Maybe;
  readonly recorded: Maybe;
  readonly actor: Maybe;
}

export interface StoryRow extends Citation {
  readonly date: string;
  readonly item: string;
  readonly index: Maybe;
  readonly before: Maybe;
  readonly after: Maybe;
  readonly status: Maybe;
}

export interface Difference {
  readonly family: string;
  readonly index: string;
  readonly variant: string;
  readonly date: string;
  readonly published: string;
  readonly corrected: Maybe;
  readonly route: 'restate' | 'carry-forward' | 'committee';
  readonly why: string;
  readonly clause: string;
  readonly windowEnds: Maybe;
}

export interface Restatement {
  readonly position: number;
  readonly recorded: string;
  readonly index: string;
  readonly variant: string;
  readonly date: string;
  readonly published: string;
  readonly restated: Maybe;
  readonly reason: string;
  readonly note: string;
  /** Their positions, with spaces between. */
  readonly corrections: string;
  readonly clause: string;
  readonly decision: Maybe;
}

export interface Parameter {
  readonly name: string;
  readonly value: string;
  readonly since: Maybe;
  readonly decision: Maybe;
  readonly clause: string;
  readonly meaning: string;
}

export interface ReviewDates {
  readonly period: string;
  readonly dataThrough: string;
  readonly meeting: string;
  readonly announcement: string;
  readonly effective: string;
}

export interface ScheduledReview extends ReviewDates {
  readonly family: string;
  readonly status: string;
  readonly decision: Maybe;
}

export interface ReviewRow {
  readonly index: string;
  readonly security: number;
  readonly code: string;
  readonly outcome: string;
  readonly value: Maybe;
  readonly rule: string;
  readonly reason: string;
}

export interface Departure {
  readonly index?: string;
  readonly code: string;
  readonly outcome: string;
  readonly value?: string;
  readonly reason: string;
}

export type Figures = Readonly<Record<string, string>>;

export interface ReviewDetails {
  readonly dates: ReviewDates;
  readonly decision?: string;
  readonly departures?: readonly Departure[];
  readonly figures: Figures;
  readonly evidence: readonly { readonly security: number; readonly figures: Figures }[];
}

export type Benchmark = 'all-ordinaries' | 'small-ordinaries';
type Returns = Readonly<Record<'return' | Benchmark, Maybe>>;

export interface YearResult extends Returns, Readonly<Record<`over-${Benchmark}`, Maybe>> {
  readonly year: number;
  readonly index: string;
  readonly name: string;
  readonly from: string;
  readonly to: string;
}

export interface Trade {
  readonly date: string;
  readonly portfolio: string;
  readonly code: string;
  readonly action: string;
  readonly units: string;
  readonly price: string;
  readonly value: string;
  readonly event: Maybe<number>;
  readonly reason: string;
}

export interface Live {
  readonly state: string;
  readonly message: string;
  readonly time: Maybe;
  readonly levels: Figures;
  readonly official: boolean;
  readonly reason?: string;
}

export interface AmendedOutcome {
  readonly period: string;
  readonly index: string;
  readonly code: string;
  readonly recorded: Maybe;
  readonly amended: Maybe;
  readonly reason: Maybe;
}

export interface Standing {
  readonly index: string;
  readonly member: 'in' | 'out';
  readonly date: Maybe;
  readonly rule: Maybe;
  readonly reason: Maybe;
  readonly decision: Maybe;
  readonly event: Maybe<number>;
}

export interface IndexAnswers {
  why: Table<Standing, { date: string }>;
  'try-amendment': Table<AmendedOutcome>;
  indices: Table<Index, { generated: boolean }>;
  levels: Table<Level>;
  constituents: Table<Constituent, { date: string }>;
  securities: Table<{ security: number; code: string; name: string; delisted: Maybe }>;
  parameters: Table<Parameter, { rules: Figures }>;
  explain: Table<Step, { date: string; variant: string }>;
  'explain-difference': Table<Step, { date: string; variant: string }>;
  'explain-restatement': Table<Step & { date: string; variant: string }, { index: string }>;
  story: Table<StoryRow, { name: string }>;
  differences: Table<Difference>;
  restatements: Table<Restatement>;
  reviews: Table<ScheduledReview>;
  review: Table<ReviewRow, ReviewDetails>;
  'research-report': Table<YearResult>;
  'research-chart': Table<Returns & { date: string }>;
  'research-transactions': Table<Trade>;
}
