import type { EventType } from '../../event';
import * as announcements from './announcements';
import * as bodies from './bodies';
import * as matters from './matters';
import * as meetings from './meetings';

export const GOVERNANCE_EVENTS: readonly EventType<never>[] = [
  ...Object.values(bodies),
  ...Object.values(meetings),
  ...Object.values(matters),
  ...Object.values(announcements),
].flatMap((exported) => ('describe' in exported ? [exported] : []));
