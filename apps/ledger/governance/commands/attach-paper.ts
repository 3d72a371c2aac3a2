import { draft } from '../../../../domain/event';
import { paperAttached } from '../../../../domain/governance/events/meetings';
import { governanceContext } from '../../../../projections/governance';
import { sha256Hex } from '../../store/log/seal';
import { paperKey } from '../../store/papers';
import type { Command } from '../../core/command';
import { Field, type Value } from '../../core/field-declarations';
import { text } from '../../core/fields';
import { SECRETARY } from './rule-command';

const MAX_PAPER_MIB = 50;
export const MAX_PAPER_BYTES = MAX_PAPER_MIB * 1024 * 1024;

const base64: Value = {
  wanted: `1 byte to ${MAX_PAPER_MIB} MiB in base64`,
  schema: () => ({ type: 'string', format: 'byte' }),
  read: (raw) => (typeof raw === 'string' ? raw.replace(/\s+/g, '') : raw),
  accepts(value) {
    if (typeof value !== 'string' || value === '') return false;
    const bytes = Buffer.from(value, 'base64');
    return bytes.length <= MAX_PAPER_BYTES && bytes.toString('base64') === value;
  },
};

class AttachPaper {
  @Field(text(255), 'Its file name, by which items may refer to it')
  name!: string;

  @Field(base64, 'The file')
  content!: string;
}

export const attachPaper: Command<AttachPaper> = {
  name: 'attach-paper',
  summary: 'Keep a paper under its SHA-256 hash, for items, appeals and comments to cite',
  roles: SECRETARY,
  body: AttachPaper,
  // Base64 is a third longer, and may be broken into lines.
  maxBodyBytes: Math.ceil(MAX_PAPER_BYTES * 1.4),
  example: { name: 'offer.txt', content: 'VGhlIG9mZmVyIGlzIHVuY29uZGl0aW9uYWwuCg==' },
  async run({ name, content }, transaction) {
    const bytes = Buffer.from(content, 'base64');
    const sha256 = sha256Hex(bytes);
    // The paper is stored first, so that the log never cites one that is missing.
    if (!transaction.dryRun) await transaction.blobs.put(paperKey(sha256), bytes);
    const latest = governanceContext(transaction)
      .register.papers.all()
      .findLast((paper) => paper.name === name);
    if (latest?.sha256 !== sha256)
      transaction.emit(
        draft(paperAttached, { date: transaction.today }, { sha256, name, bytes: bytes.length }),
      );
    return { id: sha256, summary: `Attached ${name} as ${sha256}` };
  },
};
