import type { Control } from '../../../domain/access/controls';
import { systemClock } from '../../ledger/store/ledger';
import type { Declaration } from '../catalogue';
import { controlsOption } from '../control-names';
import { settingsOf, withExample } from '../invocation';
import { printLine, printNote } from '../print';
import { terminalProgress } from '../progress-bar';

export const demo: Declaration = (command) =>
  withExample(command, 'demo --data ./demo-data')
    .description('Fill an empty data folder with a generated market and its governance history')
    .addOption(controlsOption('--controls', 'turn on, once the history is recorded'))
    .action(async ({ controls }: { controls?: Control[] }) => {
      const { data, store } = settingsOf(command);
      const { fillDemo } = await import('../../demo/demo');
      const { progress, clear } = await terminalProgress();
      printLine(await fillDemo(data, systemClock(), { progress, controls }).finally(clear));
      if (store)
        printNote('warning: The demo is not in INDEX_LEDGER_STORE. Unset that to read the demo.');
      printNote(`Explore it with: index-ledger serve --data ${data}`);
    });
