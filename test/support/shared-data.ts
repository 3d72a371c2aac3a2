import { existsSync } from 'node:fs';
import { join } from 'node:path';

const SHARED = join(__dirname, '../../../shared');

export const sharedPath = (...parts: string[]) => join(SHARED, ...parts);

/** For tests of public data, which is kept beside the project. Under CI its absence fails them. */
export const describeWithSharedData =
  existsSync(SHARED) || process.env.CI === 'true' ? describe : describe.skip;
