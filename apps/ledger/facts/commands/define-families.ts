import { BEGINNING } from '../../../../domain/calendar/market-date';
import { ASX } from '../../../../domain/calendar/trading-calendar';
import { type Correction, draft } from '../../../../domain/event';
import {
  type Definition,
  familyDefined,
  POLICIES,
  type Policy,
  type Weighting,
  WEIGHTINGS,
} from '../../../../domain/family/plan';
import { Refusal } from '../../../../domain/refusal';
import { planFamily, replanFamily } from '../../../../domain/rulebooks/plan-family';
import { rulebookNamed } from '../../../../domain/rulebooks/registry';
import { readDocument } from '../../intake/read-document';
import type { IntakeOptions, Source } from '../../intake/source';
import { canonicalJson } from '../../../../domain/canonical-json';
import type { Work } from '../../core/transact';
import type { Transaction } from '../../../../projections/recording/transaction';
import { plural } from '../../../../domain/wording';
import type { Command } from '../../core/command';
import { CorrectionBody } from '../../core/correction-body';
import {
  date,
  either,
  Field,
  id,
  listOf,
  mapOf,
  object,
  oneOf,
  Optional,
  positiveDecimal,
  text,
} from '../../core/fields';
import { validateBody } from '../../core/validate';

class Base {
  @Field(date, 'The close at which the index has its base value')
  date!: string;

  @Field(positiveDecimal, 'The level at that close')
  value!: string;

  @Optional(
    mapOf(either(positiveDecimal, mapOf(positiveDecimal))),
    'Other base values, by index, or by index and variant',
  )
  values?: Definition['base']['values'];
}

class DefinitionBody implements Definition {
  @Field(id, "The index's id; for a family, the start of its indices' ids")
  id!: string;

  @Field(id, 'custom, or the rulebook of a family')
  rulebook!: string;

  @Optional(text(), 'The name in full')
  name?: string;

  @Optional(oneOf(WEIGHTINGS), 'For a custom index. The default is float-cap')
  weighting?: Weighting;

  @Optional(text(64), 'asx, the default; any other name is weekdays less its imported holidays')
  calendar?: string;

  @Field(object(() => Base), 'Where the levels start')
  base!: Base;

  @Optional(listOf(id, 1, 50), 'The variants to calculate; the first is the default')
  variants?: string[];

  @Optional(
    listOf(text(16), 1, 200),
    'For ftse-asfa: ICB codes below the industries, each to have sector indices',
  )
  sectors?: string[];

  @Optional(oneOf(POLICIES), "The recalculation policy, where it is not the rulebook's")
  policy?: Policy;

  @Optional(mapOf(text()), "Opening values for the rulebook's parameters")
  parameters?: Record<string, string>;
}

class DefineFamilies {
  @Field(
    listOf(
      object(() => DefinitionBody),
      1,
      1000,
    ),
    'Custom indices and families',
  )
  definitions!: DefinitionBody[];

  @Optional(object(() => CorrectionBody), 'Supersedes a recorded definition')
  correction?: CorrectionBody;
}

export const defineFamilies: Command<DefineFamilies> = {
  name: 'define',
  summary: 'Define custom indices or families',
  roles: ['admin'],
  body: DefineFamilies,
  example: {
    definitions: [
      { id: 'my-index', rulebook: 'custom', base: { date: '2019-06-28', value: '1000' } },
    ],
  },
  run({ definitions, correction }, transaction) {
    return {
      summary: definitions
        .map((each) => define(transaction, normalised(each), correction))
        .join('\n'),
    };
  },
};

/** Reads a file that holds one definition or a list. */
export async function prepareDefinitions(
  source: Source,
  correction?: Correction,
  options?: IntakeOptions,
): Promise<Work> {
  const definitions = [await readDocument(source, options)].flat();
  const body = validateBody(DefineFamilies, { definitions, correction }, source.name);
  return (transaction) => defineFamilies.run(body, transaction);
}

function normalised(body: DefinitionBody): Definition {
  const calendar = (body.calendar ?? ASX).toLowerCase().replace(/[\s_]+/g, '-');
  return JSON.parse(
    canonicalJson({ ...body, calendar, variants: body.variants && [...new Set(body.variants)] }),
  ) as Definition;
}

function define(
  transaction: Transaction,
  definition: Definition,
  correction: Correction | undefined,
): string {
  const { book } = transaction;
  const fresh = planFamily(rulebookNamed(definition.rulebook), definition);
  const before = book.families().find((family) => family.id === definition.id);
  const plan = before ? replanFamily(before, { definition, plan: fresh }) : fresh;
  if (before) {
    const essence = (each: Definition, planned: unknown): string =>
      canonicalJson([each.rulebook, each.calendar, each.base.date, planned]);
    const same =
      canonicalJson(before.definition) === canonicalJson(definition) ||
      essence(before.definition, before.plan) === essence(definition, plan);
    if (same) return `${definition.id} is already defined so.`;
    if (!correction || before.definition.rulebook !== definition.rulebook) {
      throw new Refusal(
        'contradicts-record',
        `${definition.id} is already defined differently (event ${before.defined.position}).`,
        {
          sort: 'conflict',
          remedy:
            'Choose another id. If the first definition was a mistake in anything but its rulebook, use --correct REASON --note TEXT.',
        },
      );
    }
  }
  if (!book.calendar(definition.calendar!).isTradingDay(definition.base.date)) {
    throw new Refusal(
      'bad-definition',
      `The base date of ${definition.id}, ${definition.base.date}, is not a trading day.`,
      {
        field: 'base.date',
        remedy: `The trading day before it is ${book.calendar(definition.calendar!).previous(definition.base.date)}.`,
      },
    );
  }
  for (const index of plan.indices) {
    const owner = book.findFamilyOf(index.id);
    if (owner && owner.id !== definition.id) {
      throw new Refusal('index-exists', `${index.id} is already an index of ${owner.id}.`, {
        sort: 'conflict',
        field: 'id',
        remedy: 'Choose another id.',
      });
    }
  }
  // A corrected definition changes how every earlier day is read, also those before the base.
  const where = { date: before ? BEGINNING : definition.base.date, family: definition.id };
  const replacing = before && correction && { ...correction, replaces: [before.defined.position] };
  transaction.emit({ ...draft(familyDefined, where, { definition, plan }), correction: replacing });
  return `${before ? 'Redefined' : 'Defined'} ${definition.id}: ${plural(plan.indices.length, 'index', 'indices')}.`;
}
