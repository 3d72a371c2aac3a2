import type { MarketState } from '../../calculation/market-state';
import type { MarketDate } from '../../calendar/market-date';
import { mainLineOf } from '../../market/facts/lines';
import type { MarketRecord } from '../../market/market-record';
import { AUSTRALIA, type SecurityId, type SecurityType } from '../../market/security';
import { economicInterestOf } from './facts/economic-interests';
import type { Finding, Rule } from './rules';
import type { Family } from './terms';

const EQUITY: readonly SecurityType[] = [
  'ordinary',
  'preferred',
  'partly-paid',
  'tracking',
  'stapled',
];

/** The ICB sectors of equity and of non-equity investment instruments. */
const INVESTMENT_SECTORS = ['898', '899'];

/** A security's company, named by its main line. A tracking stock is a company of its own (Appendix A). */
export function companyOf(
  record: MarketRecord,
  security: SecurityId,
  date: MarketDate,
): SecurityId {
  const isTracking = record.securities.get(security).type === 'tracking';
  return isTracking ? security : mainLineOf(record, security, date);
}

export interface Ineligibility extends Finding {
  /** Nothing rules it out, but only the committee can rule it in. */
  readonly awaitsRuling?: boolean;
}

/** Rule 3: why a security's kind or country keeps it out. A member is taken to have been ruled in. */
export function ineligibility(
  family: Family,
  market: Pick<MarketState, 'classification'>,
  { security, member }: { readonly security: SecurityId; readonly member: boolean },
  date: MarketDate,
  isExcepted: (rule: Rule) => boolean,
): Ineligibility | undefined {
  const ruling = family.eligibility(security, date)?.data;
  if (ruling) {
    const by = ruling.basis.decision ?? 'the committee';
    return ruling.eligible ? undefined : { rule: '3.1.2', reason: `Ruled ineligible by ${by}` };
  }
  const applies = (rule: Rule): boolean => !isExcepted(rule);
  const { type, domicile } = family.record.securities.get(security);
  const icb = market.classification(security, 'icb') ?? '';
  if (!EQUITY.includes(type) && applies('3.4'))
    return { rule: '3.4', reason: `Its type, ${type}, is ineligible` };
  if (INVESTMENT_SECTORS.some((sector) => icb.startsWith(sector)) && applies('3.4'))
    return { rule: '3.4', reason: `ICB ${icb} is an investment instrument` };
  if (member) return undefined;
  if (type === 'tracking' && !economicInterestOf(family.record, security, date))
    return { rule: '3.6', reason: 'Missing data: the economic interest of this tracking stock' };
  if (domicile !== AUSTRALIA && applies('3.1')) {
    const reason = `Domiciled in ${domicile}, and not assigned to Australia by the committee`;
    return { rule: '3.1.3', reason, awaitsRuling: true };
  }
  if (type === 'stapled' && applies('3.5')) {
    const reason = 'A stapled unit on which the committee has not ruled';
    return { rule: '3.5.2', reason, awaitsRuling: true };
  }
  return undefined;
}
