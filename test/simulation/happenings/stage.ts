import type { SeededRandom } from '../../../domain/generation/seeded-random';
import type { FamilyKind } from '../families';
import type { Company, Day, Item, RulebookId } from '../scenario';

/** What a happening is made from: one company and one day, both chosen at random. */
export interface Stage extends Company {
  rulebook: RulebookId;
  kind: FamilyKind;
  random: SeededRandom;
  day: Day;
  /** That of `day`. */
  date: string;
  dateOf(day: Day): string;
  /** A whole number, with both ends included. */
  upTo(low: number, high: number): number;
  /** About what the company closes at. */
  price: number;
  /** Another of the companies. */
  other: Company;
  /** One that no happening is about, if there is any. */
  bystander: Company | undefined;
  /** A company that is not listed at the base date. Its closes begin on `day`. */
  newcomer(size: number): Company;
  /** The ends of the ids of the indices whose members are chosen, and of all. */
  chosenIndices: string[];
  indices: string[];
  /** What comes of earlier happenings. */
  earlier: readonly Item[];
}

/** A kind of event in the market or the committee. To simulate a new one, add it to a table of these. */
export interface Happening {
  /** By default, all. */
  rulebooks?: RulebookId[];
  /** How often it comes, against 1 for the others. */
  weight?: number;
  /** Each item is about the stage's company, unless it says otherwise. */
  items(stage: Stage): Omit<Item, 'what'>[];
}

export const RULED: RulebookId[] = ['sp-asx', 'ftse-asfa', 'storm'];
export const WITH_MEMBERS: RulebookId[] = ['custom', ...RULED];

/** When a fact for the stage's day is recorded: on that day, or on one of those before it. */
export function timing({ day, random, upTo }: Stage): Pick<Item, 'on' | 'window'> {
  return { on: random.chance(0.4) ? day : day - upTo(1, 9), window: [day - 9, day] };
}

/** Sometimes other facts are recorded first, by mistake. */
export function mistaken(
  stage: Stage,
  facts: NonNullable<Item['facts']>,
  wrong: NonNullable<Item['facts']>,
): Pick<Item, 'on' | 'window' | 'facts' | 'mistake'> {
  const when = timing(stage);
  const on = stage.day - stage.upTo(0, 10);
  return { ...when, facts, ...(stage.random.chance(0.5) && { mistake: { on, facts: wrong } }) };
}
