import type { DecimalText } from '../../decimal';
import { eventType } from '../../event';
import { CODE, DATE } from '../column';
import { resolveCode } from '../resolve-code';
import type { Named } from '../security';
import { type Entry, type FactKind, oneOf, securityOf, within } from './fact-kind';

/**
 * - `takeover`, `unconditional-takeover`: the bidder (`other`) has `percent` of the company
 * - `merger`: the company is absorbed by `other`
 * - `quotation-ceased`: it no longer has a firm quotation
 */
const COMPANY_EVENTS = [
  'takeover',
  'unconditional-takeover',
  'merger',
  'administration',
  'liquidation',
  'restructuring',
  'quotation-ceased',
  'left-all-ordinaries',
  'joined-all-ordinaries',
] as const;

/** News that changes no price, but on which a rulebook may act. */
export interface CompanyEvent extends Named {
  readonly event: (typeof COMPANY_EVENTS)[number];
  readonly percent?: DecimalText | undefined;
  /** The bidder or the resulting company, if it is listed here. */
  readonly other?: Named | undefined;
}

export const companyEventReported = eventType('company-event-reported').of<CompanyEvent>({
  kind: 'fact',
  meaning: 'News of a company, such as a takeover. Dated on the day of its announcement.',
  key: ({ security, event }) => `${security} ${event}`,
  describe: ({ code, event, percent, other }) =>
    `${code}: ${event.replaceAll('-', ' ')}${other ? ` (${other.code})` : ''}${percent ? ` at ${percent}%` : ''}`,
});

export const companyEvents: FactKind = {
  name: 'company-events',
  columns: [
    DATE,
    CODE,
    { name: 'event', type: 'word' },
    { name: 'percent', type: 'percent', optional: true },
    { name: 'other', type: 'code', optional: true },
  ],
  reader:
    (record) =>
    (cells): Entry<CompanyEvent> => {
      const event = oneOf(cells, 'event', COMPANY_EVENTS);
      const percent = event.endsWith('takeover') ? within(cells, 'percent', 0, 100) : undefined;
      const other = cells.other
        ? resolveCode(record.securities, cells.other, cells.date!)
        : undefined;
      return {
        type: companyEventReported,
        date: cells.date!,
        data: { ...securityOf(record, cells), event, percent, other },
      };
    },
};
