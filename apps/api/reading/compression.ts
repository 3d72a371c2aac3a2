import { constants, crc32, deflateRawSync } from 'node:zlib';

/** A shorter body takes longer to compress than to send. */
export const BYTES_WORTH_COMPRESSING = 32 * 1024;

/** RFC 1952: deflated, with no name and no time. */
const GZIP_HEADER = Buffer.of(0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0xff);

/** Whether an Accept-Encoding header names gzip, and does not give it a weight of nought. */
export const takesGzip = (header = ''): boolean =>
  header.split(',').some((coding) => /^\s*gzip\s*(;\s*q=(1|0\.0*[1-9])[\d.]*\s*)?$/i.test(coding));

/** The end of a body, compressed once. The bytes before it can change without its being compressed again. */
export interface DeflatedEnd {
  /** How many of the body's bytes it holds. */
  readonly length: number;
  readonly bytes: Uint8Array;
}

export const deflateEnd = (end: Uint8Array): DeflatedEnd => ({
  length: end.length,
  bytes: deflateRawSync(end, { level: constants.Z_BEST_SPEED }),
});

export function gzipped(body: Uint8Array, end: DeflatedEnd): Buffer {
  const start = body.subarray(0, body.length - end.length);
  const trailer = Buffer.alloc(8);
  trailer.writeUInt32LE(crc32(body));
  trailer.writeUInt32LE(body.length, 4);
  // A flush ends on a whole byte and leaves the stream open, so that more blocks can follow.
  const opening = deflateRawSync(start, { finishFlush: constants.Z_SYNC_FLUSH });
  return Buffer.concat([GZIP_HEADER, opening, end.bytes, trailer]);
}
