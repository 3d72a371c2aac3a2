import { transact } from '../../ledger/core/transact';
import type { Declaration } from '../catalogue';
import { withExample, withLedger } from '../invocation';
import { printLine, printNote } from '../print';
import { submit, withWriteOptions } from '../write';

export const repair: Declaration = (command) =>
  withExample(command, 'repair ./pack')
    .description('Put back damaged or lost events, byte for byte, from a sound copy')
    .argument('<source>', "an audit pack, another node's data folder, postgres://… or esdb://…")
    .action(async (source: string) => {
      const { recordRepair, repairLog } = await import('../../ledger/audit/repair');
      const { summary, warnings } = await withLedger(command, async (invocation) => {
        const { ledger, actor, progress } = invocation;
        const positions = await repairLog(ledger, source, progress);
        if (positions.length === 0) return { summary: 'Every event is sound.', warnings: [] };
        return transact(ledger, { command: 'repair', actor }, recordRepair(positions, source));
      });
      for (const warning of warnings) printNote(`warning: ${warning}`);
      printLine(summary);
    });

export const acceptLoss: Declaration = (command) =>
  withExample(withWriteOptions(command), 'accept-loss --reason "The backup was put back"')
    .description('Go on with a log that this node knows to have lost events')
    .requiredOption('--reason <text>', 'what happened')
    .action(({ reason }: { reason: string }) =>
      submit(command, { kind: 'command', command: 'accept-loss', body: { reason } }),
    );
