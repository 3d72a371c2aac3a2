import { Decimal, DECIMAL_PATTERN, type DecimalText } from '../decimal';
import { METHOD_VERSION } from '../family/method-version';
import { checkParameter } from '../family/parameters';
import type { Definition, FamilyDefined, FamilyPlan, IndexPlan } from '../family/plan';
import { Refusal } from '../refusal';
import type { Outline, Rulebook } from './rulebook';
import { PUBLISHED_DECIMALS } from '../publication/publication';

/** Fills a rulebook's outline with a definition's base values, policy and parameters. */
export function planFamily(rulebook: Rulebook, definition: Definition): FamilyPlan {
  const outline = rulebook.outline(definition);
  const { weighting, base, decimals = PUBLISHED_DECIMALS, trial } = definition;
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
  const divisors = divisorsOf(outline, definition);
  const defaults = Object.entries(rulebook.parameters).map(([name, each]) => [name, each.default]);
  const chosen = Object.entries(definition.parameters ?? {}).map(([name, value]) => [
    name,
    checkParameter(rulebook.parameters, name, String(value)),
  ]);
  return {
    ...outline,
    methodVersion: METHOD_VERSION,
    policy: definition.policy ?? outline.policy,
    ...(decimals !== PUBLISHED_DECIMALS && { decimals }),
    ...(trial && { trial }),
    indices: outline.indices.map((index) =>
      divisors.has(index.id)
        ? withBaseDivisor(index, divisors.get(index.id)!, definition)
        : withBaseValues(index, definition),
    ),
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

const badBase = (message: string, remedy: string): Refusal =>
  new Refusal('bad-definition', message, { field: 'base', remedy });

function divisorsOf(
  { method, indices }: Outline,
  { id, base }: Definition,
): Map<string, DecimalText> {
  const { divisor, value } = base;
  if (divisor === undefined) {
    if (value !== undefined) return new Map();
    throw badBase(`The base of ${id} has neither a value nor a divisor.`, 'Give base.value.');
  }
  if (method !== 'divisor')
    throw badBase(`${id} is calculated with no divisor.`, 'Give base.value.');
  if (typeof divisor === 'object') {
    requireKnown(Object.keys(divisor), indices, 'index', 'base.divisor');
    if (
      value !== undefined ||
      indices.every((each) => each.id in divisor || base.values?.[each.id])
    )
      return new Map(Object.entries(divisor));
    throw badBase(`Some indices of ${id} have no divisor.`, 'Give base.value too, for those.');
  }
  if (indices.length > 1) {
    throw badBase(
      `${id} has ${indices.length} indices, and each has a divisor of its own.`,
      `Give them by index, as divisor: { ${indices[0]!.id}: ${divisor} }, and base.value for the rest.`,
    );
  }
  if (value !== undefined)
    throw badBase(`The base of ${id} has both a value and a divisor.`, 'Leave one out.');
  return new Map([[indices[0]!.id, divisor]]);
}

const RESTART_VALUE = '1000';

/** A variant with no base value of its own begins at the price level. */
function withBaseDivisor(
  index: Outline['indices'][number],
  divisor: DecimalText,
  { base }: Definition,
): IndexPlan {
  const own = base.values && Object.hasOwn(base.values, index.id) ? base.values[index.id]! : {};
  if (typeof own !== 'object' || 'price' in own) {
    throw badBase(
      `The divisor of ${index.id} gives its price level, which base.values gives too.`,
      'Give values there only for its other variants.',
    );
  }
  requireKnown(Object.keys(own), index.variants, `variant of ${index.id}`);
  return {
    ...index,
    baseValue: baseValue(base.value ?? RESTART_VALUE),
    baseDivisor: baseValue(divisor),
    variants: index.variants.map((each) =>
      own[each.id] ? { ...each, baseValue: baseValue(own[each.id]) } : each,
    ),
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
  field = 'base.values',
): void {
  const unknown = ids.find((id) => !known.some((each) => each.id === id));
  if (unknown === undefined) return;
  throw new Refusal('bad-definition', `${field} names ${unknown}, which is no ${what}.`, {
    field,
    remedy: `Use: ${known.map(({ id }) => id).join(', ')}.`,
  });
}
