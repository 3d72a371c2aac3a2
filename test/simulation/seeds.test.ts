import { generate } from './generate';
import { describeCase, failureOf, shrink } from './shrink';

const SEEDS = [1, 2, 3, 4];

// `npm run simulate` runs thousands.
test.each(SEEDS)('research holds to every check under seed %d', (seed) => {
  const scenario = generate('research', seed);
  expect(failureOf(scenario) && describeCase(shrink(scenario))).toBeUndefined();
});
