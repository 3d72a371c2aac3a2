import { NO_DATE, END, type MarketDate } from '../../../../domain/calendar/market-date';
import { Decimal } from '../../../../domain/decimal';
import { isEvent } from '../../../../domain/event';
import type { Family } from '../../../../domain/family/family';
import type { VariantPlan } from '../../../../domain/family/plan';
import { chooseVariants } from '../../../../domain/family/variants';
import { levelsRestated } from '../../../../domain/publication/publication';
import { PublishedLevels } from '../../../../domain/publication/published-levels';
import { Refusal } from '../../../../domain/refusal';
import { watchDay } from '../../../../projections/explanation/index-day';
import { INSIDERS } from '../../../../projections/access/require-role';
import {
  LevelsOverTime,
  STEP,
  type Step,
} from '../../../../projections/explanation/explain-difference';
import { LEVEL_STEPS, LevelExplanation } from '../../../../projections/explanation/explain-level';
import { resolveKnownAt } from '../../store/known-at';
import { date, integer, verbatim } from '../../core/fields';
import { type Given, optional, required } from '../../core/parameters';
import { defineQuery, INDEX, ON } from '../../core/query';
import { is } from '../../../../projections/shape';
import { defineTable } from '../../../../projections/table';

const MAX_RESTATED_LEVELS = 500;

const VARIANT = optional(verbatim, "The default is the index's first");

const FIGURE = { id: INDEX, on: ON, variant: VARIANT };

export const explain = defineQuery({
  summary:
    "Why a level and its divisor are what they are: each member's part, and the events behind it",
  path: '/indices/{id}/explanation',
  roles: INSIDERS,
  parameters: FIGURE,
  table: LEVEL_STEPS,
  example: 'my-index --on 2019-07-05',

  run(given, { view: { book, replay } }) {
    const family = book.familyOf(given.id);
    const { date, variant, notes } = figureAsked(family, given);
    const day = watchDay(replay, family, given.id, date);
    if (!day.close) throw noLevel(given.id, `on ${date}`);
    return LEVEL_STEPS.of(new LevelExplanation(book, day, variant).rows(), {
      notes,
      details: { date, variant: variant.id },
    });
  },
});

const DIFFERENCE_STEPS = defineTable('DifferenceStep', {
  columns: STEP,
  details: LEVEL_STEPS.details,
});

export const explainDifference = defineQuery({
  summary: 'How a level has changed since an earlier point of knowledge, correction by correction',
  path: '/indices/{id}/difference',
  roles: INSIDERS,
  parameters: {
    id: INDEX,
    since: required(
      verbatim,
      'The earlier point: a position or a timestamp. known-at gives the later one',
    ),
    on: ON,
    variant: VARIANT,
  },
  table: DIFFERENCE_STEPS,
  example: 'my-index --on 2019-07-05 --since 120',

  run(given, { view, ledger }) {
    const { id } = given;
    const { date, variant, notes } = figureAsked(view.book.familyOf(id), given);
    const since = resolveKnownAt(given.since, ledger.storage.local, view.book.head).position;
    const found = new LevelsOverTime(view, id, date, date).difference(variant.id, date, since);
    if (!found)
      throw noLevel(id, `on ${date} as known at ${since}, or as known at ${view.book.head}`);
    return DIFFERENCE_STEPS.of(
      [
        { item: 'before', value: found.before.toString(), description: `As known at ${since}` },
        ...found.rows,
        {
          item: 'after',
          value: found.after.toString(),
          description: `As known at ${view.book.head}`,
        },
      ],
      { notes, details: { date, variant: variant.id } },
    );
  },
});

const RESTATEMENT_STEPS = defineTable('RestatementStep', {
  columns: {
    variant: is.text('The variant'),
    date: is.date('The market date'),
    ...STEP,
  },
  details: is.object({ index: is.text("The index's id") }),
});

export const explainRestatement = defineQuery({
  summary: 'From each published level to its restatement, correction by correction',
  path: '/restatements/{position}/explanation',
  roles: INSIDERS,
  parameters: {
    position: required(integer(), 'The restatement, as `restatements` numbers it'),
    on: optional(date, 'Only this market date'),
    variant: optional(verbatim, 'Only this variant'),
  },
  table: RESTATEMENT_STEPS,
  example: '131 --variant price',

  run({ position, on, variant: only }, { view }) {
    const event = view.book.event(position);
    if (!isEvent(event, levelsRestated)) {
      throw new Refusal('not-a-restatement', `Event ${position} is not a restatement.`, {
        field: 'position',
        remedy: '`index-ledger restatements` lists them.',
      });
    }
    const { index, differences, reverses } = event.data;
    const asked = differences.filter(
      ({ date, variant }) => (on ?? date) === date && (only ?? variant) === variant,
    );
    const listed = asked.slice(0, MAX_RESTATED_LEVELS);
    const then = view.asOf(event.position - 1);
    const official = new PublishedLevels(then.book.familyOf(index));
    const levels = new LevelsOverTime(then, index, event.date, listed.at(-1)?.date ?? event.date);
    const rows = listed.flatMap(({ variant, date, published, corrected }) => {
      const { publication, restatement = publication } = official.get(index, variant, date)!;
      const found = levels.difference(variant, date, restatement.position);
      const steps: Step[] = reverses
        ? [
            {
              item: 'reversal',
              points: new Decimal(corrected!).minus(published).toString(),
              description: 'An appeal overturned the restatement, so the figure before it returns',
              events: String(reverses),
            },
          ]
        : found && corrected
          ? [
              { item: 'rounding', points: found.before.minus(published).toString() },
              ...found.rows,
              { item: 'rounding', points: found.after.negated().plus(corrected).toString() },
            ]
          : [{ item: 'correction', description: 'The corrected facts give no level on this day' }];
      return [
        { item: 'published', value: published, events: String(restatement.position) },
        ...steps,
        {
          item: 'restated',
          value: corrected,
          events: String(position),
          clause: event.data.clause,
          decision: event.data.decision,
        },
      ].map((row) => ({ variant, date, ...row }));
    });
    return RESTATEMENT_STEPS.of(rows, {
      notes:
        asked.length > listed.length
          ? [
              `These are the first ${listed.length} of ${asked.length} levels. Name a date to see another.`,
            ]
          : [],
      details: { index },
    });
  },
});

function figureAsked(
  family: Family,
  { id, on, variant }: Given<typeof FIGURE>,
): { date: MarketDate; variant: VariantPlan; notes: string[] } {
  const { variants } = family.index(id);
  const date = family.pricedDays(NO_DATE, on ?? END).at(-1);
  if (date === undefined || date < family.baseDate) throw noLevel(id, on ? `on ${on}` : 'yet');
  return {
    date,
    variant: chooseVariants([variant ?? variants[0]!.id], variants)[0]!,
    notes:
      on !== undefined && on !== date ? [`There is no close on ${on}; this is from ${date}.`] : [],
  };
}

function noLevel(index: string, when: string): Refusal {
  return new Refusal('no-level', `${index} has no level ${when}.`, {
    sort: 'not-found',
    field: 'on',
    remedy: `\`index-ledger levels ${index}\` shows the days that have one.`,
  });
}
