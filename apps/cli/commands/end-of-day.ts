import type { PublishOptions } from '../../../projections/recording/publication/publish';
import type { Declaration } from '../catalogue';
import { withExample } from '../invocation';
import { dateArgument, submit, withWriteOptions } from '../write';

export const publish: Declaration = (command) => {
  command
    .description('The end-of-day run: record routine changes, then the official levels')
    .option(
      '--through <date>',
      'the last day to publish (default: the last day with prices)',
      dateArgument,
    )
    .option('--family <id>', 'publish only this family or custom index');
  withExample(withWriteOptions(command), 'publish --through 2019-07-05').action(
    ({ through, family }: PublishOptions) =>
      submit(command, { kind: 'command', command: 'publish', body: { through, family } }),
  );
};

export const recalculate: Declaration = (command) => {
  command
    .description('Restate the published levels that corrections have changed, where policy allows')
    .option('--decision <id>', 'the decision that authorises restating outside policy');
  withExample(withWriteOptions(command), 'recalculate --dry-run').action(
    ({ decision }: { decision?: string }) =>
      submit(command, { kind: 'command', command: 'recalculate', body: { decision } }),
  );
};
