import { type Command, InvalidArgumentError, Option } from 'commander';
import { paceFrom } from '../ledger/operations/jobs/pace';
import type { RuntimeSettings } from '../ledger/operations/monitoring/runtime';
import { type Invocation, withLedger } from './invocation';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM'] as const;
const LOG_LEVELS = ['debug', 'info', 'warn', 'error'];
const USUAL_LOG_LEVEL = 'info';

/** The options that `serve` and `worker` share. */
export function withNodeOptions(command: Command): Command {
  return command
    .addOption(
      new Option('--end-of-day <time>', "publish each day's levels from this time in Sydney")
        .env('INDEX_LEDGER_END_OF_DAY')
        .argParser(timeArgument),
    )
    .addOption(
      new Option('--log-level <level>', 'how much to log, as JSON lines on standard error')
        .env('INDEX_LEDGER_LOG_LEVEL')
        .choices(LOG_LEVELS)
        .argParser(levelArgument)
        .default(USUAL_LOG_LEVEL),
    );
}

export function portArgument(text: string): number {
  if (/^\d{1,5}$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new InvalidArgumentError('Give a port from 0 to 65535.');
}

/** Starts a server or a worker, and runs it until a signal asks it to stop. */
export async function runNode(
  command: Command,
  start: (invocation: Invocation, settings: RuntimeSettings) => Promise<{ close(): Promise<void> }>,
): Promise<void> {
  const { endOfDay, logLevel } = command.opts<RuntimeSettings>();
  const url = process.env.INDEX_LEDGER_QUEUE;
  const queue = url ? (await import('../queue/main')).bullQueueAt(url) : undefined;
  const settings = {
    endOfDay: endOfDay || undefined,
    logLevel,
    queue,
    pace: paceFrom(process.env),
  };
  await withLedger(command, async (invocation) => {
    const stopped = stopRequested();
    const runtime = await start(invocation, settings);
    await stopped;
    await runtime.close();
  });
  // A client of a server that is down would otherwise go on reconnecting.
  process.exit();
}

/** The first signal asks for an orderly stop. A second finds no listener, and ends the process. */
function stopRequested(): Promise<void> {
  return new Promise((resolve) => {
    const stop = (): void => {
      for (const signal of STOP_SIGNALS) process.off(signal, stop);
      resolve();
    };
    for (const signal of STOP_SIGNALS) process.on(signal, stop);
  });
}

/** An empty variable is an unset one, as for every other setting. */
function levelArgument(text: string): string {
  if (text === '' || LOG_LEVELS.includes(text)) return text || USUAL_LOG_LEVEL;
  throw new InvalidArgumentError(`Allowed choices are ${LOG_LEVELS.join(', ')}.`);
}

function timeArgument(text: string): string {
  if (/^(([01]\d|2[0-3]):[0-5]\d)?$/.test(text)) return text;
  throw new InvalidArgumentError('Give a time such as 18:30.');
}
