import { userInfo } from 'node:os';
import { type Command, InvalidArgumentError, Option } from 'commander';
import type { Actor } from '../../domain/event';
import { isPosition, KNOWN_AT_FORMS, parseMoment } from '../ledger/store/known-at';
import { Ledger, type LedgerSettings } from '../ledger/store/ledger';
import type { Progress } from '../../projections/progress';
import { terminalProgress } from './progress-bar';

export interface Invocation {
  readonly ledger: Ledger;
  readonly actor: Actor;
  readonly progress: Progress;
}

export function settingsOf(command: Command): LedgerSettings {
  const { data } = command.optsWithGlobals<{ data?: string }>();
  return {
    data: data ?? (process.env.INDEX_LEDGER_DATA || './ledger-data'),
    store: process.env.INDEX_LEDGER_STORE || undefined,
  };
}

/** Whoever can open the data folder could also edit it, so they are not asked for a token. */
function localActor(): Actor {
  return { name: operatingSystemName(), roles: ['admin', 'operator', 'secretary'] };
}

function operatingSystemName(): string {
  try {
    return userInfo().username;
  } catch {
    // A container may run under a number that has no name.
    return `uid-${process.getuid?.()}`;
  }
}

/** Opens the ledger for one piece of work. The progress bar is gone by the time this returns. */
export async function withLedger<Result>(
  command: Command,
  work: (invocation: Invocation) => Promise<Result>,
  settings: Partial<LedgerSettings> = {},
): Promise<Result> {
  const ledger = await Ledger.open({ ...settingsOf(command), ...settings });
  const bar = await terminalProgress();
  try {
    return await work({ ledger, actor: localActor(), progress: bar.progress });
  } finally {
    bar.clear();
    await ledger.close();
  }
}

export function knownAtOption(description = 'answer as the ledger would have then'): Option {
  return new Option('--known-at <position-or-time>', description).argParser((text) => {
    if (!isPosition(text) && !parseMoment(text)) throw new InvalidArgumentError(KNOWN_AT_FORMS);
    return text;
  });
}

export function withExample(command: Command, ...examples: string[]): Command {
  const lines = examples.map((example) => `  index-ledger ${example}`.trimEnd());
  return command.addHelpText('after', `\nExample:\n${lines.join('\n')}`);
}
