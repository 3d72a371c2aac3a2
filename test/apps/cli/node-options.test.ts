import { Command } from 'commander';
import { withNodeOptions } from '../../../apps/cli/long-running';

afterEach(() => jest.restoreAllMocks());

function logLevelFrom(variable: string): unknown {
  jest.replaceProperty(process, 'env', { INDEX_LEDGER_LOG_LEVEL: variable });
  const command = new Command().exitOverride().configureOutput({ writeErr: () => undefined });
  return withNodeOptions(command).parse([], { from: 'user' }).opts().logLevel;
}

test('an empty log level is an unset one, and a mistyped one is refused', () => {
  expect(logLevelFrom('')).toBe('info');
  expect(logLevelFrom('warn')).toBe('warn');
  expect(() => logLevelFrom('warning')).toThrow('Allowed choices are debug, info, warn, error.');
});
