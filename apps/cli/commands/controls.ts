import { controlsTable } from '../../../projections/answers/controls';
import type { ControlChanges } from '../../../projections/recording/set-controls';
import type { Declaration } from '../catalogue';
import { controlsOption } from '../control-names';
import { knownAtOption, withExample, withLedger } from '../invocation';
import { type Format, printAnswer } from '../print';
import { submit, withWriteOptions } from '../write';

interface Options extends ControlChanges {
  readonly knownAt?: string;
  readonly format: Format;
}

export const controls: Declaration = (command) => {
  command
    .description('List the controls, or turn some on or off')
    .addOption(controlsOption('--on', 'turn on'))
    .addOption(controlsOption('--off', 'turn off'))
    .option('--reason <text>', 'with --on or --off: why')
    .addOption(knownAtOption().conflicts(['on', 'off']));
  withExample(withWriteOptions(command), 'controls --on hold', 'controls');
  command.action(async ({ on, off, reason, knownAt, format }: Options) => {
    if (!on && !off) {
      const table = await withLedger(command, async ({ ledger }) =>
        controlsTable((await ledger.view(knownAt)).book),
      );
      return printAnswer(table, format);
    }
    await submit(command, { kind: 'command', command: 'set-controls', body: { on, off, reason } });
  });
};
