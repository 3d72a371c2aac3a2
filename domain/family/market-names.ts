import { dayInWords, momentInWords, monthInWords } from '../calendar/date-words';
import type { MarketDate } from '../calendar/market-date';
import { Decimal } from '../decimal';
import { AS_STORED, type Names } from '../names';
import { withCommas } from '../wording';
import type { FamilyRecord } from './family-record';

/** Companies, indices, dates and figures as people read them. A code means whoever has it `on` that day. */
export function marketNames(record: FamilyRecord, on: MarketDate): Names {
  return {
    ...AS_STORED,
    company(code) {
      const security = record.securities.meantBy(code, on);
      const name = security === undefined ? code : record.securities.on(security, on).name;
      return name === code ? code : `${name} (${code})`;
    },
    index: (id) => record.findFamilyOf(id)?.index(id).name ?? id,
    family: (id) => record.families().find((each) => each.id === id)?.definition.name ?? id,
    day: dayInWords,
    month: monthInWords,
    moment: momentInWords,
    figure: withCommas,
    fraction: (decimal) => `${new Decimal(decimal).times(100).toFixed()}%`,
    price: (decimal) => `$${withCommas(decimal).replace(/\.\d$/, '$&0')}`,
  };
}
