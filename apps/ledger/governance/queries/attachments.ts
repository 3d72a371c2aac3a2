import { Refusal } from '../../../../domain/refusal';
import { governanceContext } from '../../../../projections/governance';
import { INSIDERS } from '../../../../projections/access/require-role';
import type { View } from '../../../../projections/view';
import type { Ledger } from '../../store/ledger';
import { sha256Hex } from '../../store/log/seal';
import { paperKey } from '../../store/papers';
import { verbatim } from '../../core/fields';
import { required } from '../../core/parameters';
import { defineQuery } from '../../core/query';
import { defineTable } from '../../../../projections/table';
import { PAPER } from '../../../../projections/answers/motion-shapes';

const PAPERS = defineTable('Paper', { columns: PAPER });

export const attachments = defineQuery({
  summary: 'The papers that have been attached',
  path: '/attachments',
  roles: INSIDERS,
  parameters: {},
  table: PAPERS,
  example: '--format csv',
  run: (_, { view }) => PAPERS.of(governanceContext(view).register.papers.all()),
});

export const attachment = defineQuery({
  summary: 'An attached paper, checked against its hash',
  path: '/attachments/{sha256}',
  roles: INSIDERS,
  parameters: { sha256: required(verbatim, "The paper's hash") },
  documents: ['application/octet-stream'],
  example: 'SHA256 > offer.pdf',
  async run({ sha256 }, { view, ledger }) {
    const { name, content } = await soundPaper(view, ledger, sha256);
    // Never a type that a browser would run, whatever the paper is called.
    return { mediaType: 'application/octet-stream', content, fileName: name };
  },
});

export async function soundPaper(
  view: View,
  ledger: Ledger,
  sha256: string,
): Promise<{ name: string; content: Buffer }> {
  const { name } = governanceContext(view).register.papers.named(sha256);
  const content = await ledger.storage.store.blobs.get(paperKey(sha256));
  if (!content || sha256Hex(content) !== sha256) {
    throw new Refusal(
      'paper-damaged',
      `The stored copy of ${name} is ${content ? 'altered' : 'missing'}.`,
      {
        remedy: 'Attach the original again. Its hash in the log shows whether it is the same.',
      },
    );
  }
  return { name, content };
}
