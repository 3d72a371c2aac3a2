import { basename } from 'node:path';
import { MAX_PAPER_BYTES } from '../../ledger/governance/commands/attach-paper';
import { diskFile } from '../../ledger/intake/files/disk';
import { wholeOf } from '../../ledger/intake/files/saved-file';
import { BATCH } from '../../ledger/writes/write-request';
import type { Declaration } from '../catalogue';
import { withExample } from '../invocation';
import { submit, withWriteOptions } from '../write';

export const attach: Declaration = (command) => {
  command
    .description('Keep papers under their SHA-256 hashes, for items and appeals to cite')
    .argument('<file...>', 'any file; it is cited by its name or its hash');
  withExample(withWriteOptions(command), 'attach offer.pdf').action(async (paths: string[]) => {
    const papers = [];
    for (const path of paths) {
      const bytes = await wholeOf(await diskFile({ name: path, path }), MAX_PAPER_BYTES);
      papers.push({
        command: 'attach-paper',
        name: basename(path),
        content: bytes.toString('base64'),
      });
    }
    await submit(command, { kind: 'command', command: BATCH, body: papers });
  });
};
