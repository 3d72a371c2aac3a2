import { Refusal } from '../../domain/refusal';
import { type SignOnSettings, signOnSettings } from '../ledger/access/sign-on-settings';
import type { RuntimeSettings } from '../ledger/operations/monitoring/runtime';

export interface ApiSettings extends RuntimeSettings {
  /** 0 takes any free port. */
  readonly port: number;
  /** The default is loopback. */
  readonly host?: string | undefined;
  readonly signOn?: SignOnSettings | undefined;
  /** For each caller. */
  readonly requestsPerSecond?: number | undefined;
  /** The console's bundle, where it is not the one built beside this code. */
  readonly consoleFolder?: string | undefined;
}

/** The name under which controllers ask for the `ApiSettings`. */
export const SETTINGS = Symbol('settings');

export function settingsFrom(environment: NodeJS.ProcessEnv): Partial<ApiSettings> {
  const rate = environment.INDEX_LEDGER_RATE_LIMIT || undefined;
  if (rate !== undefined && !/^[1-9]\d{0,8}$/.test(rate)) {
    throw new Refusal('bad-setting', `INDEX_LEDGER_RATE_LIMIT cannot be "${rate}".`, {
      remedy: 'Give the requests that one caller may make in a second, such as 500.',
    });
  }
  return {
    signOn: signOnSettings(environment),
    requestsPerSecond: rate === undefined ? undefined : Number(rate),
  };
}
