import type { MarketDate } from '../../calendar/market-date';
import type { DecimalText } from '../../decimal';
import { eventType, isEvent, type Recorded } from '../../event';
import { CODE, DATE, dateIn } from '../column';
import type { MarketRecord } from '../market-record';
import { resolveCode } from '../resolve-code';
import type { Named } from '../security';
import { badCell, type Entry, type FactKind, oneOf, securityOf, within } from './fact-kind';

/**
 * - `takeover`, `unconditional-takeover`: the bidder (`other`) has `percent` of the company
 * - `merger`: the company is absorbed by `other`
 * - `scheme`: it has agreed to be absorbed, on a day that may not be known yet
 * - `lapsed`: the bid, merger or scheme is off
 * - `quotation-ceased`: it no longer has a firm quotation
 */
const COMPANY_EVENTS = [
  'takeover',
  'unconditional-takeover',
  'merger',
  'scheme',
  'lapsed',
  'administration',
  'liquidation',
  'restructuring',
  'quotation-ceased',
  'left-all-ordinaries',
  'joined-all-ordinaries',
] as const;

const SYNONYMS = {
  'scheme-of-arrangement': 'scheme',
  'bid-lapsed': 'lapsed',
  lapse: 'lapsed',
  withdrawn: 'lapsed',
  terminated: 'lapsed',
} as const;

const BIDS: readonly CompanyEvent['event'][] = [
  'takeover',
  'unconditional-takeover',
  'merger',
  'scheme',
];

/** News that changes no price, but on which a rulebook may act. */
export interface CompanyEvent extends Named {
  readonly event: (typeof COMPANY_EVENTS)[number];
  readonly percent?: DecimalText | undefined;
  /** The bidder or the resulting company, if it is listed here. */
  readonly other?: Named | undefined;
  /** For a bid, a merger or a scheme: the company's last day in an index. */
  readonly implementation?: MarketDate | undefined;
}

export const companyEventReported = eventType('company-event-reported').of<CompanyEvent>({
  kind: 'fact',
  meaning: 'News of a company, such as a takeover. Dated on the day of its announcement.',
  key: ({ security, event }) => `${security} ${event}`,
  describe: ({ code, event, percent, other, implementation }) =>
    `${code}: ${event.replaceAll('-', ' ')}${other ? ` (${other.code})` : ''}${percent ? ` at ${percent}%` : ''}${implementation ? `, to be implemented on ${implementation}` : ''}`,
});

export const companyEvents: FactKind = {
  name: 'company-events',
  selective: {
    type: companyEventReported,
    // A last day, or the lack of one, counts in every index.
    isReadByAll: ({ data }: Recorded<CompanyEvent>) =>
      !!data.implementation || data.event === 'scheme' || data.event === 'lapsed',
  },
  columns: [
    DATE,
    CODE,
    { name: 'event', type: 'word' },
    { name: 'percent', type: 'percent', optional: true },
    { name: 'other', type: 'code', optional: true },
    {
      name: 'implementation',
      type: 'date',
      optional: true,
      aliases: ['implementation date', 'implemented', 'last day'],
    },
  ],
  reader:
    (record) =>
    (cells): Entry<CompanyEvent> => {
      const event = oneOf(cells, 'event', COMPANY_EVENTS, SYNONYMS);
      const implementation = dateIn(cells, 'implementation');
      if (implementation && !BIDS.includes(event))
        throw badCell(`A ${event} has no implementation date.`, 'Leave that cell empty.');
      if (implementation && implementation < cells.date!)
        throw badCell(
          `It is implemented on ${implementation}, before its announcement on ${cells.date}.`,
        );
      const percent = event.endsWith('takeover') ? within(cells, 'percent', 0, 100) : undefined;
      const other = cells.other
        ? resolveCode(record.securities, cells.other, cells.date!)
        : undefined;
      return {
        type: companyEventReported,
        date: cells.date!,
        data: { ...securityOf(record, cells), event, percent, other, implementation },
      };
    },
  check: (event, record) =>
    isEvent(event, companyEventReported) ? doubtOf(event, record) : undefined,
};

function doubtOf({ date, data }: Recorded<CompanyEvent>, record: MarketRecord): string | undefined {
  const { security, code, event } = data;
  const lastDay = record.securities.lastDay(security);
  if (event === 'merger' && !lastDay)
    return `${code} has no last day on record, so the rules take its merger as done, and remove it with their usual notice. If it is yet to be implemented, give that date, or call it a scheme.`;
  if (event !== 'lapsed') return undefined;
  if (lastDay)
    return `${code} still leaves after ${lastDay}. If it does not, withdraw the event that gives that day.`;
  const earlier = record.table(companyEventReported).of(security, date);
  return earlier.some((each) => isEndedBy(each, { date, data }))
    ? undefined
    : `No such bid for ${code} is on record, so its lapse changes nothing.`;
}

type News = Pick<Recorded<CompanyEvent>, 'date' | 'data'>;

/** A lapse that names a bidder leaves a rival's bid standing. */
function isEndedBy(bid: News, lapse: News): boolean {
  const [bidder, named] = [bid, lapse].map(({ data }) => data.other?.security);
  return (
    BIDS.includes(bid.data.event) &&
    lapse.data.event === 'lapsed' &&
    bid.date <= lapse.date &&
    (!bidder || !named || bidder === named)
  );
}

/** One company's news, less the bids that have lapsed. */
export function bidsStanding<Each extends News>(news: readonly Each[]): Each[] {
  return news.filter((bid) => !news.some((lapse) => isEndedBy(bid, lapse)));
}
