import { generateKeyPairSync, sign, X509Certificate } from 'node:crypto';

const [INTEGER, BITS, OCTETS, OID, UTF8, UTC_TIME, TIME, SEQUENCE, SET] = [
  0x02, 0x03, 0x04, 0x06, 0x0c, 0x17, 0x18, 0x30, 0x31,
];
const [VERSION, EXTENSIONS, DNS_NAME] = [0xa0, 0xa3, 0x82];

/** One DER value, of up to 65,535 bytes. */
function der(tag: number, ...parts: (Buffer | string)[]) {
  const body = Buffer.concat(parts.map((part) => Buffer.from(part)));
  const { length } = body;
  const size =
    length < 128 ? [length] : length < 256 ? [0x81, length] : [0x82, length >> 8, length];
  return Buffer.concat([Buffer.of(tag, ...size), body]);
}

const oid = (hex: string) => der(OID, Buffer.from(hex, 'hex'));
const ECDSA_WITH_SHA256 = der(SEQUENCE, oid('2a8648ce3d040302'));
const [COMMON_NAME, ALTERNATIVE_NAME] = [oid('550403'), oid('551d11')];

/** A new key with a self-signed certificate for `localhost`, in PEM. Node cannot issue one itself. */
export function localhostCertificate() {
  const { privateKey, publicKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  const name = der(SEQUENCE, der(SET, der(SEQUENCE, COMMON_NAME, der(UTF8, 'localhost'))));
  const hosts = der(OCTETS, der(SEQUENCE, der(DNS_NAME, 'localhost')));
  const content = der(
    SEQUENCE,
    der(VERSION, der(INTEGER, '\x02')),
    der(INTEGER, '\x01'),
    ECDSA_WITH_SHA256,
    name,
    der(SEQUENCE, der(UTC_TIME, '000101000000Z'), der(TIME, '99991231235959Z')),
    name,
    publicKey.export({ format: 'der', type: 'spki' }),
    der(EXTENSIONS, der(SEQUENCE, der(SEQUENCE, ALTERNATIVE_NAME, hosts))),
  );
  const signature = der(BITS, '\0', sign('sha256', content, privateKey));
  const certificate = new X509Certificate(der(SEQUENCE, content, ECDSA_WITH_SHA256, signature));
  return {
    key: Buffer.from(privateKey.export({ format: 'pem', type: 'pkcs8' })),
    certificate: Buffer.from(certificate.toString()),
  };
}
