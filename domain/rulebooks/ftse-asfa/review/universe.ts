import { addMonths } from '../../../calendar/market-date';
import { type Decimal, type DecimalText, sum } from '../../../decimal';
import { bandedIwf } from '../../../family/float-bands';
import { mainLineOf } from '../../../market/facts/lines';
import type { Named, SecurityId } from '../../../market/security';
import { bySize } from '../../../review/buffers';
import { type Relisting, relistingOf } from '../departures';
import { type Ineligibility, ineligibility } from '../eligibility';
import { imputedShares } from '../facts/economic-interests';
import { floatBands, reviewedIwf } from '../float-bands';
import { freeFloatOf } from '../free-float';
import { STATED } from '../indices';
import type { Tested } from '../trading-records';
import type { Setting } from './setting';

/** One security as a review finds it. Its `iwf` is the one that the rules would give it. */
export interface Candidate extends Tested {
  /** The main line of its company. */
  readonly main: SecurityId;
  /** Of any index of the family. */
  readonly member: boolean;
  readonly inAllShare: boolean;
  readonly shares: bigint | undefined;
  /** Unknown without both a price and shares. */
  readonly fullCap: Decimal | undefined;
  readonly float: DecimalText;
  readonly ineligible: Ineligibility | undefined;
  /** It was removed while suspended, and has traded again since the last review. */
  readonly relisting: Relisting | undefined;
}

/** A company, named by its main line, with the capitalisation of all its eligible lines (6.6.2). */
export interface Company extends Named {
  readonly lines: readonly Candidate[];
  readonly fullCap: Decimal;
}

/** Every member, and every security that is listed when the data ends, in order of code. */
export function candidatesOf(setting: Setting): Candidate[] {
  const { family, dates, parameters, calculation, before } = setting;
  const { record } = family;
  const { dataThrough, effective } = dates;
  const { market } = calculation;
  const bands = floatBands(parameters);
  // 6.7.9. Where the All-Share has no members, those of the other indices stand for it.
  const inside = STATED.filter((index) => index !== '300' || before.all.size === 0);

  const candidates = record.securities.all().flatMap(({ security, type, listed }): Candidate[] => {
    const member = STATED.some((index) => before[index].has(security));
    if (!member && !record.securities.isListed(security, dataThrough)) return [];
    const quoted = market.quotedShares(security);
    const shares = quoted && imputedShares(record, security, dataThrough, quoted);
    const price = market.quotes.get(security);
    const float = freeFloatOf(record, security, dataThrough, parameters);
    const relisting = member ? undefined : relistingOf(family, security, dataThrough);
    const anew = relisting?.long && parameters.text('long-suspension') === 'new-issue';
    const recent = relisting && relisting.resumed > addMonths(dataThrough, -3);
    return [
      {
        ...record.securities.named(security, dataThrough),
        main: type === 'tracking' ? security : mainLineOf(record, security, dataThrough),
        member,
        inAllShare: inside.some((index) => before[index].has(security)),
        shares,
        fullCap: shares && price?.gt(0) ? price.times(shares.toString()) : undefined,
        float,
        iwf: member
          ? reviewedIwf(float, calculation.holding(security).iwf, parameters)
          : bandedIwf(float, bands),
        listed: anew ? relisting.resumed : listed,
        ineligible: ineligibility(family, market, { security, member }, effective, (rule) =>
          setting.isWaived(rule, security),
        ),
        relisting: recent && !anew ? relisting : undefined,
      },
    ];
  });
  return candidates.sort((a, b) => (a.code < b.code ? -1 : 1));
}

/** 6.2.1 and 6.2.2: the review universe, largest first. */
export function companiesOf(
  { family, dates }: Pick<Setting, 'family' | 'dates'>,
  candidates: readonly Candidate[],
): Company[] {
  const linesOf = new Map<SecurityId, Candidate[]>();
  for (const line of candidates) {
    if (line.fullCap && !line.ineligible)
      linesOf.set(line.main, [...(linesOf.get(line.main) ?? []), line]);
  }
  const companies = [...linesOf].map(([main, lines]) => ({
    ...family.record.securities.named(main, dates.dataThrough),
    lines,
    fullCap: sum(lines.map(({ fullCap }) => fullCap!)),
  }));
  return bySize(companies, ({ fullCap }) => fullCap);
}
