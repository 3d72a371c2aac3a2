import type { ParameterTable } from '../family/parameters';
import type { LiveParameter } from '../family/shared-parameters';

/** The hours are those of FTSE ASFA 2.2. No methodology states a limit; that is the project's. */
export const LIVE_PARAMETERS: ParameterTable<LiveParameter> = {
  'live-opens': {
    default: '10:00',
    takes: 'time',
    clause: 'Real time',
    meaning: 'When real-time calculation begins, in Sydney',
  },
  'live-closes': {
    default: '16:15',
    takes: 'time',
    clause: 'Real time',
    meaning: 'When real-time calculation ceases, in Sydney',
  },
  'live-move-limit': {
    default: '0.1',
    takes: 'amount',
    clause: 'Real time',
    meaning: 'The move from the previous close, or from a release, past which an index is held',
  },
};
