import { publicAddress } from '../../ledger/store/log/server-address';
import { rebuild as rebuildLedger } from '../../ledger/publication/rebuild';
import { plural } from '../../../domain/wording';
import type { Declaration } from '../catalogue';
import { knownAtOption, withExample, withLedger } from '../invocation';
import { formatOption, printLine, printNote } from '../print';

export const init: Declaration = (command) =>
  withExample(command, 'init --data ./ledger-data')
    .description('Create an empty ledger. One that exists is left as it is')
    .action(() =>
      withLedger(
        command,
        async ({ ledger }) => {
          const queue = process.env.INDEX_LEDGER_QUEUE;
          if (queue) await (await import('../../queue/main')).prepareQueue(queue);
          const { book } = await ledger.view();
          const { data, store } = ledger.settings;
          const place = store ? publicAddress(store) : data;
          printLine(
            book.head === 0
              ? `An empty ledger is ready in ${place}.`
              : `${place} already has a ledger, of ${plural(book.head, 'event')}. Nothing was changed.`,
          );
        },
        { create: true },
      ),
    );

export const head: Declaration = (command) =>
  withExample(command, 'head')
    .description('Print the position of the last event')
    .addOption(knownAtOption())
    .addOption(formatOption().hideHelp())
    .action(({ knownAt }: { knownAt?: string }) =>
      withLedger(command, async ({ ledger }) =>
        printLine(String((await ledger.view(knownAt)).book.head)),
      ),
    );

export const rebuild: Declaration = (command) =>
  withExample(command, 'rebuild')
    .description('Discard every projection and cache, and replay the log')
    .action(async () => {
      const { summary, warnings } = await withLedger(command, ({ ledger, progress }) =>
        rebuildLedger(ledger, progress),
      );
      for (const warning of warnings) printNote(`warning: ${warning}`);
      printLine(summary);
    });
