import { roundText } from '../decimal';
import { type CorrectionReason, eventType, type Position } from '../event';
import type { LevelDifference } from '../family/determinations';
import type { Family } from '../family/family';

export const PUBLISHED_DECIMALS = 2;

/** The significant digits to which a divisor is shown. */
export const DIVISOR_DIGITS = 20;

export const decimalsOf = ({ plan }: Family): number => plan.decimals ?? PUBLISHED_DECIMALS;

export const asPublished = (level: string, family: Family): string =>
  roundText(level, decimalsOf(family));

/** Figures by index, then by variant. */
export type OfficialLevels = Readonly<Record<string, Readonly<Record<string, string>>>>;

export interface OpenFinding {
  readonly id: string;
  readonly check: string;
  readonly code?: string | undefined;
}

export interface Publication {
  readonly levels: OfficialLevels;
  /** The decision under which the rules were followed in hindsight, if they were. */
  readonly backCalculatedUnder?: string | undefined;
  /** The version of the rules that ran before it. */
  readonly rulesVersion?: number | undefined;
  /** What the `hold` control would have stopped it for. */
  readonly openFindings?: readonly OpenFinding[] | undefined;
}

export const levelsPublished = eventType('levels-published').of<Publication>({
  kind: 'publication',
  meaning: "A family's official levels for one day, from the events before this one.",
  describe({ levels }) {
    const [first, ...others] = Object.entries(levels);
    const figures = Object.entries(first![1]).map(([variant, level]) => `${variant} ${level}`);
    return others.length === 0
      ? `${first![0]} was published: ${figures.join(', ')}`
      : `The levels of ${others.length + 1} indices were published`;
  },
});

export interface Restatement {
  readonly index: string;
  readonly differences: readonly LevelDifference[];
  readonly reasons: readonly CorrectionReason[];
  /** What the corrections' authors said was wrong. */
  readonly notes: readonly string[];
  readonly corrections: readonly Position[];
  readonly clause: string;
  readonly decision?: string | undefined;
  /** The restatement, overturned on appeal, whose earlier figures this one makes official again. */
  readonly reverses?: Position | undefined;
}

export const levelsRestated = eventType('levels-restated').of<Restatement>({
  kind: 'publication',
  meaning: 'Published levels of an index were replaced. Dated on the earliest day restated.',
  describe: ({ index, differences, notes, clause }, names) =>
    `${differences.length} levels of ${names.index(index)} were restated, through ${names.day(differences.at(-1)!.date)} (${clause}): ${notes.join('; ')}`,
});

export interface Withholding {
  /** Without it, every index of the family. */
  readonly indices?: readonly string[] | undefined;
  readonly decision: string;
}

export const publicationWithheld = eventType('publication-withheld').of<Withholding>({
  kind: 'publication',
  meaning: 'The day is calculated, but has no official level.',
  describe: ({ indices, decision }, names) =>
    `${names.item(decision)} withheld the day's levels${indices ? ` of ${indices.map(names.index).join(', ')}` : ''}`,
});

export interface Voiding {
  readonly publications: readonly Position[];
  readonly decision: string;
  /** The title of the decision, which its notice gives as the reason. */
  readonly reason: string;
  readonly clause: string;
}

export const publicationVoided = eventType('publication-voided').of<Voiding>({
  kind: 'publication',
  meaning: "A day's levels were published in error, and are no longer official.",
  describe: ({ decision, reason }, names) =>
    `${names.item(decision)} voided the day's levels: ${reason}`,
});

export interface RestatementAuthority {
  readonly decision: string;
  /** Without it, every index of the family. */
  readonly indices?: readonly string[] | undefined;
}

export const restatementAuthorised = eventType('restatement-authorised').of<RestatementAuthority>({
  kind: 'governance',
  meaning: 'Lets `recalculate` restate outside policy, for the corrections recorded so far.',
  describe: ({ decision, indices }, names) =>
    `${names.item(decision)} authorised restating ${indices?.map(names.index).join(', ') ?? 'the family'}`,
});
