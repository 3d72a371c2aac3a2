import { prepareDefinitions } from '../../ledger/facts/commands/define-families';
import type { Declaration } from '../catalogue';
import { withExample } from '../invocation';
import {
  correctionOf,
  encodingOption,
  withCorrectionOptions,
  withWriteOptions,
  write,
} from '../write';

export const define: Declaration = (command) => {
  command
    .description('Define indices or families')
    .argument('<file>', 'YAML or JSON: one definition or a list')
    .addOption(encodingOption());
  withExample(withWriteOptions(withCorrectionOptions(command)), 'define indices.yaml').action(
    (file: string, { encoding }: { encoding?: string }) => {
      const correction = correctionOf(command);
      return write(command, () =>
        prepareDefinitions({ name: file, path: file }, correction, { encoding }),
      );
    },
  );
};
