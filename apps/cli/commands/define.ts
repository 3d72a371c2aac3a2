import type { Declaration } from '../catalogue';
import { submitImport, withImportFlags } from '../import-flags';
import { withExample } from '../invocation';
import { withWriteOptions } from '../write';

export const define: Declaration = (command) => {
  withImportFlags(command, ['encoding', 'correct', 'note'])
    .description('Define indices or families')
    .argument('<file>', 'YAML or JSON: one definition or a list');
  withExample(withWriteOptions(command), 'define indices.yaml').action((path: string) =>
    submitImport(command, { files: {}, definitions: { name: path, path } }),
  );
};
