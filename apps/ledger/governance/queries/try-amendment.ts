import { END, type MarketDate } from '../../../../domain/calendar/market-date';
import { Family } from '../../../../domain/family/family';
import { checkParameter, Parameters } from '../../../../domain/family/parameters';
import { actionsOf } from '../../../../domain/constitution/actions';
import { Refusal } from '../../../../domain/refusal';
import { reviewConcluded } from '../../../../domain/review/review';
import { rulebookNamed } from '../../../../domain/rulebooks/registry';
import { governanceContext } from '../../../../projections/governance';
import { INSIDERS } from '../../../../projections/access/require-role';
import { reviewChanges } from '../../../../projections/hindsight/review-changes';
import type { View } from '../../../../projections/view';
import { plural } from '../../../../domain/wording';
import { verbatim } from '../../core/fields';
import { type Given, optional } from '../../core/parameters';
import { defineQuery, FAMILY, FROM, TO } from '../../core/query';
import { is } from '../../../../projections/shape';
import { defineTable } from '../../../../projections/table';

type Values = Readonly<Record<string, string>>;

const PARAMETERS = {
  family: FAMILY,
  amendment: optional(verbatim, 'An amendment, or an agenda item that moves one'),
  set: optional(verbatim, 'Other values, as name=value,name=value'),
  from: FROM,
  to: TO,
};

/** A family whose rules have always had some other values. */
class AmendedFamily extends Family {
  constructor(
    { record, defined }: Family,
    private readonly values: Values,
  ) {
    super(record, defined);
  }

  override parametersOn(date: MarketDate): Parameters {
    return new Parameters({ ...super.parametersOn(date).values, ...this.values });
  }
}

const OUTCOMES = defineTable('AmendedOutcome', {
  columns: {
    period: is.text("The review's month"),
    index: is.text("The index's id"),
    code: is.text("The security's code"),
    recorded: is.text('What the review gave').optional(),
    amended: is.text('What it would have given').optional(),
    clause: is.text('The clause that would have decided it').optional(),
    reason: is.text('The figures that would have been tested').optional(),
  },
  details: is.object({
    parameters: is.mapOf(is.text('A value that was tried')),
    reviews: is.integer('How many reviews were run again'),
  }),
});

export const tryAmendment = defineQuery({
  summary: 'What past reviews would have given under an amendment. It records nothing',
  path: '/families/{family}/amendment-trial',
  roles: INSIDERS,
  parameters: PARAMETERS,
  table: OUTCOMES,
  example: 'asx --amendment wider-buffers',
  timeless: true,

  run(given, { view }) {
    const { from = '', to = END } = given;
    const family = view.book.family(given.family);
    const rulebook = rulebookNamed(family.definition.rulebook);
    const values = Object.fromEntries(
      Object.entries(valuesOf(view, given)).map(([name, value]) => [
        name,
        checkParameter(rulebook.parameters, name, value),
      ]),
    );
    const reviews = family
      .table(reviewConcluded)
      .all()
      .filter(({ date }) => from <= date && date <= to);
    const rows = reviews.flatMap(({ data: { dates, result, evidenceAt } }, done) => {
      view.progress('Re-running reviews', done, reviews.length);
      const then = view.asOf(evidenceAt);
      const own = then.book.family(family.id);
      const context = { ...then.contextFor(own), family: new AmendedFamily(own, values) };
      return reviewChanges(result, rulebook.reviews!.run(context, dates)).map(
        ({ index, code, before, after, clause, reason }) => ({
          ...{ period: dates.period, index, code },
          ...{ recorded: before, amended: after, clause, reason },
        }),
      );
    });
    const changed = new Set(rows.map(({ period }) => period)).size;
    return OUTCOMES.of(rows, {
      notes: [
        `${changed} of ${plural(reviews.length, 'review')} would have gone otherwise. Each starts from the members that it really had.`,
      ],
      details: { parameters: values, reviews: reviews.length },
    });
  },
});

function valuesOf(view: View, { family, amendment: id, set }: Given<typeof PARAMETERS>): Values {
  const values = { ...(id === undefined ? {} : amendedBy(view, family, id)) };
  for (const pair of set?.split(',') ?? []) {
    const [, name, value] = /^\s*([a-z0-9-]+)\s*=\s*(\S+)\s*$/.exec(pair) ?? [];
    if (!name) throw nothingToTry(`"${pair}" is not name=value.`);
    values[name] = value!;
  }
  if (Object.keys(values).length > 0) return values;
  throw nothingToTry(id ? `${id} changes no parameter of ${family}.` : 'No amendment is named.');
}

function amendedBy(view: View, family: string, id: string): Values {
  const { amendments, items } = governanceContext(view).register;
  const motion = amendments.has(id) ? undefined : items.get(id)?.motion;
  const changes = motion
    ? actionsOf(motion.actions, 'amend-rules', 'propose-amendment')
    : [amendments.named(id)];
  if ((motion ?? amendments.named(id)).family !== family) return {};
  return Object.fromEntries(changes.flatMap(({ parameters = {} }) => Object.entries(parameters)));
}

function nothingToTry(message: string): Refusal {
  return new Refusal('bad-parameter', message, {
    field: 'set',
    remedy: 'Give an amendment, or values to set. `index-ledger parameters FAMILY` lists them.',
  });
}
