import type { MarketDate } from '../../calendar/market-date';
import { eventType } from '../../event';
import type { MarketRecord } from '../market-record';
import { CODE, DATE } from '../column';
import { resolveCode } from '../resolve-code';
import { bySecurity, type Named, type SecurityId } from '../security';
import { badCell, type Entry, type FactKind, securityOf } from './fact-kind';

/** A second class of one company's equity, listed and priced by itself. */
export interface Line extends Named {
  readonly main: Named;
}

export const lineReported = eventType('line-reported').of<Line>({
  kind: 'fact',
  meaning: 'A security is a secondary line of another.',
  key: bySecurity,
  describe: ({ code, main }) => `${code} is a secondary line of ${main.code}`,
});

export const lines: FactKind = {
  name: 'lines',
  columns: [DATE, CODE, { name: 'main', type: 'code', aliases: ['main line', 'primary line'] }],
  reader:
    (record) =>
    (cells): Entry<Line> => ({
      type: lineReported,
      date: cells.date!,
      data: {
        ...securityOf(record, cells),
        main: resolveCode(record.securities, cells.main!, cells.date!),
      },
    }),
  check(event, record) {
    const { main } = event.data as Line;
    if (mainLineOf(record, main.security, event.date) !== main.security) {
      throw badCell(`${main.code} is itself a secondary line.`, "Name the company's main line.");
    }
  },
};

/** The main line of a security's company. Most securities are their own. */
export function mainLineOf(
  record: MarketRecord,
  security: SecurityId,
  date: MarketDate,
): SecurityId {
  return record.table(lineReported).of(security, date).at(-1)?.data.main.security ?? security;
}
