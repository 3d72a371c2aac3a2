import { randomBytes } from 'node:crypto';

export const JOB_ID = /^\d{8}T\d{9}Z-[0-9a-f]{12}$/;

/** Such as `20190701T063000000Z-5f0c2a9be1d4`. */
export function newId(now: Date): string {
  return `${idPrefix(now)}-${randomBytes(6).toString('hex')}`;
}

/** Every id made before this moment sorts before the prefix. */
export function idPrefix(moment: Date): string {
  return moment.toISOString().replace(/[-:.]/g, '');
}
