import { type Item, type Scenario, Violation } from './scenario';
import { simulate } from './simulate';

export function failureOf(scenario: Scenario): Error | undefined {
  try {
    simulate(scenario);
    return undefined;
  } catch (error) {
    return error as Error;
  }
}

/** A difference between the plays stays the same failure when the last mistake is taken out. */
const kindOf = (error: Error | undefined) =>
  error instanceof Violation ? error.check.split(',')[0] : error?.name;

/** Ways to make an item simpler. The review stays, since `publish` stops without it. */
function simpler(item: Item): Item[][] {
  const { business, mistake, disorder, on } = item;
  if (business?.kind === 'review')
    return business.departures
      ? [[{ ...item, business: { ...business, departures: undefined } }]]
      : [];
  return [
    ...(item.prices?.from === -Infinity ? [] : [[]]),
    ...(mistake ? [[{ ...item, mistake: undefined }]] : []),
    ...(!mistake && disorder && disorder.on !== on
      ? [[{ ...item, disorder: { ...disorder, on } }]]
      : []),
  ];
}

/** The same failure, with every item, mistake and move taken out that it does not need. */
export function shrink(failing: Scenario): { scenario: Scenario; failure: Error } {
  let smallest = { scenario: failing, failure: failureOf(failing)! };
  for (let before; before !== smallest;) {
    before = smallest;
    for (const { id } of before.scenario.items) {
      const { items } = smallest.scenario;
      for (const instead of simpler(items.find((each) => each.id === id)!)) {
        const fewer = items.flatMap((each) => (each.id === id ? instead : [each]));
        const scenario = { ...failing, items: fewer };
        const failure = failureOf(scenario);
        if (kindOf(failure) !== kindOf(smallest.failure)) continue;
        smallest = { scenario, failure: failure! };
        break;
      }
    }
  }
  return smallest;
}

/** A shrunk case, an item to a line. */
export function describeCase({ scenario, failure }: ReturnType<typeof shrink>): string {
  const { rulebook, seed, dates, items } = scenario;
  const lines = items
    .filter(({ facts, actions, business, mistake }) => facts ?? actions ?? business ?? mistake)
    .sort((a, b) => a.on - b.on)
    .map(({ id, what, on, disorder, facts, actions, business, settle, mistake }) =>
      [
        `  ${dates[on]} ${id}, ${what}: ${JSON.stringify(facts ?? actions ?? business ?? null)} ${settle ?? ''}`,
        ...(mistake
          ? [
              `      in disorder, on ${dates[mistake.on]} first: ${JSON.stringify(mistake.facts ?? mistake.actions)}`,
            ]
          : []),
        ...(disorder && disorder.on !== on
          ? [`      in disorder, recorded on ${dates[disorder.on]}`]
          : []),
      ].join('\n'),
    );
  const cause = failure instanceof Violation ? failure.message : failure.stack;
  return [`${rulebook}, seed ${seed}: ${cause}`, ...lines].join('\n');
}
