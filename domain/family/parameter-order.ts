import { Decimal } from '../decimal';
import { Refusal } from '../refusal';

/** Parameters of which none may exceed the next. */
export interface ParameterOrder<Name extends string = string> {
  readonly rising: readonly Name[];
  /** What would follow if one did. */
  readonly otherwise: string;
}

export interface Contradiction {
  /** The parameter that is above one that it may not exceed. */
  readonly name: string;
  readonly limit: string;
  readonly words: string;
}

type Values = Readonly<Record<string, string>>;

export function contradictions(orders: readonly ParameterOrder[], values: Values): Contradiction[] {
  return orders.flatMap(({ rising, otherwise }) =>
    rising.flatMap((name, at) =>
      rising
        .slice(at + 1)
        .filter((limit) => new Decimal(values[name]!).gt(values[limit]!))
        .map((limit) => ({
          name,
          limit,
          words: `${name} (${values[name]}) is above ${limit} (${values[limit]}), so ${otherwise}`,
        })),
    ),
  );
}

/** Those that one set of values has and another had not. */
export function newContradictions(
  orders: readonly ParameterOrder[],
  before: Values,
  after: Values,
): Contradiction[] {
  const known = contradictions(orders, before);
  return contradictions(orders, after).filter(
    ({ name, limit }) => !known.some((each) => each.name === name && each.limit === limit),
  );
}

export const contradictory = (where: string, { name, limit, words }: Contradiction): Refusal =>
  new Refusal('bad-parameter', `${where}, ${words}.`, {
    field: 'parameters',
    remedy: `Give ${name} and ${limit} together, with ${name} no greater.`,
  });

/** The orders of fixed-size indices: the sizes of those that are nested, and each one's two ranks. */
export const bufferOrders = <Index extends string | number>(
  nested: readonly Index[],
  others: readonly Index[] = [],
): ParameterOrder<`${'size' | 'entry-rank' | 'exit-rank'}-${Index}`>[] => [
  {
    rising: nested.map((index) => `size-${index}` as const),
    otherwise: 'an index would be larger than one that must hold all its members',
  },
  ...[...nested, ...others].map((index) => ({
    rising: [`entry-rank-${index}`, `exit-rank-${index}`] as const,
    otherwise: 'a company would enter at a rank at which a member leaves',
  })),
];
