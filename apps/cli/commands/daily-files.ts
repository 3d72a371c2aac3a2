import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import type { MarketDate } from '../../../domain/calendar/market-date';
import { Refusal } from '../../../domain/refusal';
import { writeWhole } from '../../ledger/store/whole-file';
import type { Declaration } from '../catalogue';
import { withExample, withLedger } from '../invocation';
import { printLine } from '../print';
import { dateArgument } from '../write';

export const dailyFiles: Declaration = (command) => {
  command
    .description("Write a family's daily files for subscribers, as CSV")
    .argument('<family>', 'the id of a family or a custom index')
    .argument('<dir>', 'the folder to write to')
    .option('--on <date>', 'a published day (default: the last one)', dateArgument);
  withExample(command, 'daily-files asx ./outgoing --on 2019-09-20').action(
    async (family: string, folder: string, { on }: { on?: MarketDate }) => {
      const { DAILY_FILES, dailyFileOf } = await import('../../ledger/publication/daily-files');
      const { PublicDay } = await import('../../../projections/daily-files/public-day');
      const files = await withLedger(command, async ({ ledger, progress }) => {
        const day = new PublicDay(await ledger.view(undefined, progress), family, on);
        return DAILY_FILES.map((file) => dailyFileOf(day, file));
      });
      for (const { fileName, content } of files) printLine(await save(folder, fileName, content));
    },
  );
};

/** Whoever collects from the folder never meets half a file. */
async function save(folder: string, name: string, content: string | Buffer): Promise<string> {
  const path = join(folder, name);
  try {
    await mkdir(folder, { recursive: true });
    writeWhole(path, content);
    return path;
  } catch (error) {
    throw new Refusal(
      'unwritable-folder',
      `${path} cannot be written: ${(error as Error).message}.`,
      {
        remedy: 'Name a folder that you may write to, with room on its disk.',
      },
    );
  }
}
