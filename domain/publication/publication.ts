import { Decimal, roundHalfUp } from '../decimal';
import type { CorrectionReason, EventType, Position } from '../event';
import type { LevelDifference } from '../family/determinations';

export const PUBLISHED_DECIMALS = 2;

/** The significant digits to which a divisor is shown. */
export const DIVISOR_DIGITS = 20;

export const asPublished = (level: string): string =>
  roundHalfUp(new Decimal(level), PUBLISHED_DECIMALS);

/** Figures by index, then by variant. */
export type OfficialLevels = Readonly<Record<string, Readonly<Record<string, string>>>>;

export interface Publication {
  readonly levels: OfficialLevels;
  /** The decision under which the rules were followed in hindsight, if they were. */
  readonly backCalculatedUnder?: string | undefined;
}

/** A family's official levels for one day, from the events before this one. */
export const levelsPublished: EventType<Publication> = {
  type: 'levels-published',
  kind: 'publication',
  describe({ levels }) {
    const [first, ...others] = Object.entries(levels);
    const figures = Object.entries(first![1]).map(([variant, level]) => `${variant} ${level}`);
    return others.length === 0
      ? `${first![0]} was published: ${figures.join(', ')}`
      : `The levels of ${others.length + 1} indices were published`;
  },
};

export interface Restatement {
  readonly index: string;
  readonly differences: readonly LevelDifference[];
  readonly reasons: readonly CorrectionReason[];
  /** What the corrections' authors said was wrong. */
  readonly notes: readonly string[];
  readonly corrections: readonly Position[];
  readonly clause: string;
  readonly decision?: string | undefined;
}

/** Dated on the earliest day restated. */
export const levelsRestated: EventType<Restatement> = {
  type: 'levels-restated',
  kind: 'publication',
  describe: ({ index, differences, notes, clause }) =>
    `${differences.length} levels of ${index} were restated, through ${differences.at(-1)!.date} (${clause}): ${notes.join('; ')}`,
};

export interface Withholding {
  /** Without it, every index of the family. */
  readonly indices?: readonly string[] | undefined;
  readonly decision: string;
}

/** The day is calculated, but has no official level. */
export const publicationWithheld: EventType<Withholding> = {
  type: 'publication-withheld',
  kind: 'publication',
  describe: ({ indices, decision }) =>
    `${decision} withheld the day's levels${indices ? ` of ${indices.join(', ')}` : ''}`,
};

export interface RestatementAuthority {
  readonly decision: string;
  /** Without it, every index of the family. */
  readonly indices?: readonly string[] | undefined;
}

/** Lets `recalculate` restate outside policy, for the corrections that its command or earlier ones recorded. */
export const restatementAuthorised: EventType<RestatementAuthority> = {
  type: 'restatement-authorised',
  kind: 'governance',
  describe: ({ decision, indices }) =>
    `${decision} authorised restating ${indices?.join(', ') ?? 'the family'}`,
};
