import type { Moment } from '../calendar/moment';

const FNV_OFFSET = 0x811c9dc5;
const FNV_PRIME = 0x01000193;

/**
 * Such as `asx-20190708-070000-5f0c2a9b`: the family, the time of release and a checksum of the
 * public words. A serial number would tell subscribers of a notice that was cancelled.
 */
export function noticeId(family: string, releaseAt: Moment, words: unknown): string {
  let checksum = FNV_OFFSET;
  for (const character of JSON.stringify(words))
    checksum = Math.imul(checksum ^ character.codePointAt(0)!, FNV_PRIME) >>> 0;
  const second = releaseAt.slice(0, 19).replace(/[-:]/g, '').replace('T', '-');
  return `${family}-${second}-${checksum.toString(16).padStart(8, '0')}`;
}
