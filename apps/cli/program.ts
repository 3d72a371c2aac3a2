import { Command, CommanderError } from 'commander';
import { Refusal } from '../../domain/refusal';
import { QUERIES } from '../ledger/catalogue/queries';
import { DECLARATIONS } from './catalogue';
import { declareQuery } from './commands/query';
import { printRefusal } from './print';

const DONE = 0;
const FAILED = 1;
const WRONG_USAGE = 2;

/** Runs one command line and returns its exit status. */
export async function run(args: readonly string[], version: string): Promise<number> {
  try {
    await (await programFor(args, version)).parseAsync(args, { from: 'user' });
    return DONE;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? DONE : WRONG_USAGE;
    if (error instanceof Refusal) printRefusal(error);
    else console.error(isSystemError(error) ? `error: ${error.message}` : error);
    return FAILED;
  }
}

const isSystemError = (error: unknown): error is Error =>
  error instanceof Error && 'syscall' in error;

export async function programFor(args: readonly string[], version: string): Promise<Command> {
  const program = new Command('index-ledger')
    .description('The book of record for a stock-index administrator.')
    .version(version)
    .option('--data <dir>', 'the data folder (default: INDEX_LEDGER_DATA, or ./ledger-data)')
    .configureHelp({ showGlobalOptions: true })
    .showHelpAfterError('Add --help for its usage and an example.')
    .exitOverride();

  // Only the command that was asked for is loaded. Help, or a slip of the pen, loads them all.
  const names = [...Object.keys(DECLARATIONS), ...Object.keys(QUERIES)];
  const asked = args[0] === '--data' ? args[2] : args.find((arg) => !arg.startsWith('--data='));
  for (const name of names.includes(asked!) ? [asked!] : new Set(names)) {
    const command = program.command(name);
    const declare = DECLARATIONS[name];
    if (declare) (await declare())(command.helpGroup('Commands:'));
    else declareQuery(command.helpGroup('Queries:'), await QUERIES[name]!());
  }
  return program;
}
