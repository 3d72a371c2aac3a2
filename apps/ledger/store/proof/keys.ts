import { createPublicKey, hash, type KeyObject, sign, verify } from 'node:crypto';

const ED25519 = 1;
const KEY_ID_BYTES = 4;
const KEY_TEXT = /^([^\s+\p{Cc}]{1,200})\+[0-9a-f]{8}\+([A-Za-z0-9+/]{44})$/u;

/** The public half of a key, as C2SP's signed notes name it. */
export class VerifierKey {
  /** The bytes by which a signature line says which key made it. */
  readonly id: Buffer;
  /** `name+id+key`, as other transparency-log tools read it. */
  readonly text: string;

  constructor(
    readonly name: string,
    private readonly raw: Buffer,
  ) {
    const typed = Buffer.concat([Buffer.of(ED25519), raw]);
    const named = Buffer.concat([Buffer.from(`${name}\n`), typed]);
    this.id = hash('sha256', named, 'buffer').subarray(0, KEY_ID_BYTES);
    this.text = `${name}+${this.id.toString('hex')}+${typed.toString('base64')}`;
  }

  static parse(text: string): VerifierKey | undefined {
    const [, name, typed] = KEY_TEXT.exec(text) ?? [];
    const key = name ? new VerifierKey(name, Buffer.from(typed!, 'base64').subarray(1)) : undefined;
    return key?.text === text ? key : undefined;
  }

  verifies(message: string, signature: Buffer): boolean {
    const key = { kty: 'OKP', crv: 'Ed25519', x: this.raw.toString('base64url') };
    return verify(null, Buffer.from(message), { key, format: 'jwk' }, signature);
  }
}

/** An Ed25519 private key, signing under a ledger's name. */
export class SigningKey {
  readonly verifier: VerifierKey;

  constructor(
    name: string,
    readonly secret: KeyObject,
  ) {
    const { x } = createPublicKey(secret).export({ format: 'jwk' });
    this.verifier = new VerifierKey(name, Buffer.from(x!, 'base64url'));
  }

  sign(message: string): Buffer {
    return sign(null, Buffer.from(message), this.secret);
  }
}
