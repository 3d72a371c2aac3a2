import type { Declaration } from '../catalogue';
import { withExample } from '../invocation';
import { dateArgument, submit, withWriteOptions } from '../write';

export const accept: Declaration = (command) => {
  command
    .description('Accept figures that look wrong as right, on the record')
    .argument('[id...]', 'the ids that `findings` lists')
    .option('--through <date>', 'accept every open finding through this day', dateArgument)
    .option('--family <id>', 'only in this family or custom index')
    .requiredOption('--reason <text>', 'why the figures are right');
  withExample(
    withWriteOptions(command),
    'accept 20190702-0k3x9ab1 --reason "A profit warning"',
    'accept --through 2019-06-28 --reason "Checked against the exchange"',
  );
  command.action((ids: string[], { through, family, reason }: Record<string, unknown>) => {
    if (ids.length === 0 && !through)
      command.error('error: give the ids of findings, or --through');
    const body = { ids: ids.length > 0 ? ids : undefined, through, family, reason };
    return submit(command, { kind: 'command', command: 'accept', body });
  });
};
