import { moveLedger } from '../../ledger/store/move-ledger';
import { plural } from '../../../domain/wording';
import type { Declaration } from '../catalogue';
import { withExample, withLedger } from '../invocation';
import { printLine, printNote } from '../print';

export const move: Declaration = (command) =>
  withExample(command, 'move postgres://ledger@127.0.0.1/ledger', 'move ./copy-of-ledger')
    .description('Copy the ledger to another store, and check the copy. The original stays')
    .argument('<target>', 'postgres://…, esdb://… or a data folder')
    .action(async (target: string) => {
      const { place, head, root, keyFile, later } = await withLedger(
        command,
        ({ ledger, progress }) => moveLedger(ledger, target, progress),
      );
      printLine(`${place} now holds the same ${plural(head, 'event')}, byte for byte.`);
      printLine(`The root is ${root}.`);
      if (keyFile) printLine(`The signing key is in ${keyFile}. Every node needs it.`);
      if (later === 0) return;
      printNote(
        `warning: the original gained ${plural(later, 'event')} meanwhile. Stop its writers, and move again.`,
      );
    });
