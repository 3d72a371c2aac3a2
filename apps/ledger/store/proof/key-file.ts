import { createPrivateKey, generateKeyPairSync, type KeyObject } from 'node:crypto';
import { existsSync, linkSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { Refusal } from '../../../../domain/refusal';
import { writeWhole } from '../whole-file';

const PEM_BLOCK = /-----BEGIN PRIVATE KEY-----[^-]+-----END PRIVATE KEY-----/g;

export const newSecret = (): KeyObject => generateKeyPairSync('ed25519').privateKey;

/**
 * This node's private keys, as PKCS #8 PEM blocks: the one in use, and perhaps its successor. They
 * are never in the store, so whoever can edit only the database cannot sign.
 */
export class KeyFile {
  readonly path: string;
  private readonly isNamed: boolean;

  constructor(dataFolder: string, named = process.env.INDEX_LEDGER_SIGNING_KEY) {
    this.path = named || join(dataFolder, 'signing-key.pem');
    this.isNamed = Boolean(named);
  }

  /** Only the data folder's own file is ever made. A named one must exist: it may be a slip. */
  get canBeMade(): boolean {
    return !this.isNamed && !existsSync(this.path);
  }

  read(): KeyObject[] {
    try {
      const blocks = readFileSync(this.path, 'utf8').match(PEM_BLOCK) ?? [];
      const secrets = blocks.map((block) => createPrivateKey(block));
      if (secrets.length > 0 && secrets.every((each) => each.asymmetricKeyType === 'ed25519'))
        return secrets;
    } catch (error) {
      throw this.unusable(`cannot be read (${(error as Error).message})`);
    }
    throw this.unusable('does not hold Ed25519 private keys in PEM form');
  }

  write(secrets: readonly KeyObject[]): void {
    try {
      this.putInPlace(secrets, renameSync);
    } catch (error) {
      throw this.unusable(`cannot be written (${(error as Error).message})`);
    }
  }

  unusable(why: string): Refusal {
    return new Refusal('signing-key-unusable', `The signing key file ${this.path} ${why}.`, {
      remedy:
        "Give this node the ledger's key, or add one with `openssl genpkey -algorithm ed25519 >> FILE`.",
    });
  }

  /** A link cannot replace a file, so of two processes that start together one key wins. */
  create(secret: KeyObject = newSecret()): void {
    try {
      this.putInPlace([secret], linkSync);
    } catch (error) {
      if (!existsSync(this.path))
        throw this.unusable(`cannot be written (${(error as Error).message})`);
    }
  }

  private putInPlace(secrets: readonly KeyObject[], move: typeof renameSync): void {
    const text = secrets.map((each) => each.export({ format: 'pem', type: 'pkcs8' })).join('');
    writeWhole(this.path, text, { mode: 0o600, flush: true }, move);
  }
}
