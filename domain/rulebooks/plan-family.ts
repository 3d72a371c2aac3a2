import { Decimal, DECIMAL_PATTERN, type DecimalText } from '../decimal';
import { METHOD_VERSION } from '../family/method-version';
import { checkParameter } from '../family/parameters';
import type { Definition, FamilyDefined, FamilyPlan, IndexPlan } from '../family/plan';
import { Refusal } from '../refusal';
import type { Outline, Rulebook } from './rulebook';

/** Fills a rulebook's outline with a definition's base values, policy and parameters. */
export function planFamily(rulebook: Rulebook, definition: Definition): FamilyPlan {
  const outline = rulebook.outline(definition);
  const { weighting, base } = definition;
  if (weighting && outline.indices.some((index) => index.weighting !== weighting)) {
    throw new Refusal('bad-definition', `The ${rulebook.id} rulebook sets its own weightings.`, {
      field: 'weighting',
      remedy: 'Leave `weighting` out.',
    });
  }
  if (definition.sectors && !rulebook.takesSectors) {
    throw new Refusal(
      'bad-definition',
      `The ${rulebook.id} rulebook adds no sector indices on request.`,
      {
        field: 'sectors',
        remedy: 'Leave `sectors` out.',
      },
    );
  }
  requireKnown(Object.keys(base.values ?? {}), outline.indices, 'index');
  const defaults = Object.entries(rulebook.parameters).map(([name, each]) => [name, each.default]);
  const chosen = Object.entries(definition.parameters ?? {}).map(([name, value]) => [
    name,
    checkParameter(rulebook.parameters, name, String(value)),
  ]);
  return {
    ...outline,
    methodVersion: METHOD_VERSION,
    policy: definition.policy ?? outline.policy,
    indices: outline.indices.map((index) => withBaseValues(index, definition)),
    parameters: Object.fromEntries([...defaults, ...chosen]) as Record<string, string>,
  };
}

/** A family that is defined again keeps its arithmetic, and the defaults of the release that first defined it. */
export function replanFamily(
  before: FamilyDefined,
  { definition, plan }: FamilyDefined,
): FamilyPlan {
  const stated = { ...before.definition.parameters, ...definition.parameters };
  const kept = Object.entries(before.plan.parameters).filter(
    ([name]) => !Object.hasOwn(stated, name),
  );
  return {
    ...plan,
    methodVersion: before.plan.methodVersion,
    parameters: { ...plan.parameters, ...Object.fromEntries(kept) },
  };
}

function withBaseValues(index: Outline['indices'][number], { base }: Definition): IndexPlan {
  const own =
    base.values && Object.hasOwn(base.values, index.id) ? base.values[index.id] : base.value;
  if (typeof own !== 'object' || own === null) return { ...index, baseValue: baseValue(own) };
  requireKnown(Object.keys(own), index.variants, `variant of ${index.id}`);
  const variants = index.variants.map((each) => ({
    ...each,
    baseValue: baseValue(own[each.id] ?? base.value),
  }));
  return { ...index, baseValue: baseValue(own.price ?? base.value), variants };
}

function baseValue(text: unknown): DecimalText {
  if (typeof text === 'string' && DECIMAL_PATTERN.test(text) && new Decimal(text).gt(0)) {
    return new Decimal(text).toString();
  }
  throw new Refusal(
    'bad-definition',
    `A base value must be a number above 0, not ${JSON.stringify(text)}.`,
    { field: 'base' },
  );
}

function requireKnown(
  ids: readonly string[],
  known: readonly { id: string }[],
  what: string,
): void {
  const unknown = ids.find((id) => !known.some((each) => each.id === id));
  if (unknown === undefined) return;
  throw new Refusal('bad-definition', `base.values names ${unknown}, which is no ${what}.`, {
    field: 'base.values',
    remedy: `Use: ${known.map(({ id }) => id).join(', ')}.`,
  });
}
