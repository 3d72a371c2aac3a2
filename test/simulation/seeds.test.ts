import { generate } from './generate';
import { RULEBOOKS } from './scenario';
import { describeCase, failureOf, shrink } from './shrink';

// `npm run simulate` runs thousands.
describe.each(RULEBOOKS)('%s', (rulebook) => {
  test.each([1, 2, 3])('holds to every check under seed %d', (seed) => {
    const scenario = generate(rulebook, seed);
    expect(failureOf(scenario) && describeCase(shrink(scenario))).toBeUndefined();
  });
});
