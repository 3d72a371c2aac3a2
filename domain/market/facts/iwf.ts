import type { DecimalText } from '../../decimal';
import { eventType } from '../../event';
import { CODE, DATE } from '../column';
import { FOR_EVERY_INDEX } from '../guard-columns';
import { bySecurity, type Named } from '../security';
import { type Entry, type FactKind, securityOf, within } from './fact-kind';

export interface FreeFloat extends Named {
  /** The fraction of the shares that the public can trade. */
  readonly iwf: DecimalText;
}

export const freeFloatReported = eventType('free-float-reported').of<FreeFloat>({
  kind: 'fact',
  meaning: 'The free float of a security.',
  key: bySecurity,
  describe: ({ code, iwf }) => `${code} has a free float of ${iwf}`,
});

export const iwf: FactKind = {
  name: 'iwf',
  selective: { type: freeFloatReported, isForOneFamily: true },
  columns: [
    DATE,
    CODE,
    {
      name: 'iwf',
      type: 'fraction',
      aliases: [
        'investable weight factor',
        'free float factor',
        'float factor',
        'free float',
        'float',
      ],
    },
    FOR_EVERY_INDEX,
  ],
  reader:
    (record) =>
    (cells): Entry<FreeFloat> => ({
      type: freeFloatReported,
      date: cells.date!,
      data: { ...securityOf(record, cells), iwf: within(cells, 'iwf', 0, 1) },
    }),
};
