import { publicAddress } from '../../ledger/store/log/server-address';
import { rebuild as rebuildLedger } from '../../ledger/publication/rebuild';
import type { Ledger } from '../../ledger/store/ledger';
import type { Control } from '../../../domain/access/controls';
import type { Actor } from '../../../domain/event';
import { plural } from '../../../domain/wording';
import type { Declaration } from '../catalogue';
import { controlsOption } from '../control-names';
import { knownAtOption, withExample, withLedger } from '../invocation';
import { formatOption, printLine, printNote } from '../print';

export const init: Declaration = (command) =>
  withExample(command, 'init --data ./ledger-data --controls hold')
    .description('Create an empty ledger. One that exists keeps all that it has')
    .addOption(controlsOption('--controls', 'turn on'))
    .action(({ controls }: { controls?: Control[] }) =>
      withLedger(
        command,
        async ({ ledger, actor }) => {
          const queue = process.env.INDEX_LEDGER_QUEUE;
          if (queue) await (await import('../../queue/main')).prepareQueue(queue);
          const { head: events } = (await ledger.view()).book;
          const { data, store } = ledger.settings;
          const place = store ? publicAddress(store) : data;
          const turnedOn = controls && (await turnOn(ledger, actor, controls));
          printLine(
            events === 0
              ? `An empty ledger is ready in ${place}. ${turnedOn ?? ''}`.trimEnd()
              : `${place} already has a ledger, of ${plural(events, 'event')}. ${turnedOn ?? 'Nothing was changed.'}`,
          );
          if (events === 0 && !controls?.includes('hold')) printNote(HOLD_IS_OFF);
        },
        { create: true },
      ),
    );

const HOLD_IS_OFF =
  'To stop `publish` before a day whose data looks wrong, run: index-ledger controls --on hold';

async function turnOn(ledger: Ledger, actor: Actor, on: readonly Control[]): Promise<string> {
  const { setControls } = await import('../../../projections/recording/set-controls');
  const { transact } = await import('../../ledger/core/transact');
  const { summary } = await transact(ledger, { command: 'set-controls', actor }, (transaction) =>
    setControls(transaction, { on }, transaction.start === 0 || undefined),
  );
  return summary;
}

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
