import type { MarketDate } from '../../../../domain/calendar/market-date';
import type { Correction } from '../../../../domain/event';
import {
  type Definition,
  POLICIES,
  type Policy,
  type Weighting,
  WEIGHTINGS,
} from '../../../../domain/family/plan';
import { defineFamily } from '../../../../projections/recording/facts/define-family';
import { readDocument } from '../../intake/read-document';
import type { IntakeOptions, Source } from '../../intake/source';
import type { Work } from '../../core/transact';
import type { Command } from '../../core/command';
import { CorrectionBody } from '../../core/correction-body';
import { Field, Optional } from '../../core/field-declarations';
import {
  date,
  either,
  id,
  listOf,
  mapOf,
  object,
  oneOf,
  positiveDecimal,
  text,
  flag,
  integer,
} from '../../core/fields';
import { validateBody } from '../../core/validate';

const MAX_PUBLISHED_DECIMALS = 10;

class Base {
  @Field(date, 'The close at which the index has its base value')
  date!: MarketDate;

  @Optional(positiveDecimal, 'The level at that close')
  value?: string;

  @Optional(
    either(positiveDecimal, mapOf(positiveDecimal)),
    "In place of a value, another system's divisor at that close. For a family, by index",
  )
  divisor?: Definition['base']['divisor'];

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

  @Optional(
    integer(0, MAX_PUBLISHED_DECIMALS),
    'The places to which levels are published. The default is 2',
  )
  decimals?: number;

  @Optional(flag, 'Keep it from subscribers until a decision makes it live')
  trial?: boolean;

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
      summary: definitions.map((each) => defineFamily(transaction, each, correction)).join('\n'),
    };
  },
};

/** Reads a file that holds one definition or a list. */
export async function prepareDefinitions(
  source: Source,
  correction?: Correction,
  options?: IntakeOptions,
): Promise<Work> {
  const warnings: string[] = [];
  const definitions = [await readDocument(source, options, (each) => warnings.push(each))].flat();
  const body = validateBody(DefineFamilies, { definitions, correction }, source.name);
  return (transaction) => {
    for (const warning of warnings) transaction.warn(warning);
    return defineFamilies.run(body, transaction);
  };
}
