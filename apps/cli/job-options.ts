import { type Command, InvalidArgumentError, Option } from 'commander';
import type { JobSettings } from '../ledger/jobs/jobs';

export function withJobOptions(command: Command): Command {
  return command.addOption(
    new Option('--end-of-day <time>', "publish each day's levels from this time in Sydney")
      .env('INDEX_LEDGER_END_OF_DAY')
      .argParser(timeArgument),
  );
}

export function jobSettingsOf(command: Command): Omit<JobSettings, 'logger'> {
  const { endOfDay } = command.opts<{ endOfDay?: string }>();
  return { endOfDay: endOfDay || undefined, queue: process.env.INDEX_LEDGER_QUEUE || undefined };
}

function timeArgument(text: string): string {
  if (/^(([01]\d|2[0-3]):[0-5]\d)?$/.test(text)) return text;
  throw new InvalidArgumentError('Give a time such as 18:30.');
}
