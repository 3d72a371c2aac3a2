import { addMonths } from '../../../calendar/market-date';
import { type Decimal, sum } from '../../../decimal';
import type { Named, SecurityId } from '../../../market/security';
import { bySize } from '../../../review/buffers';
import { relistingOf } from '../departures';
import { companyOf, type Ineligibility, ineligibility } from '../eligibility';
import { entryIwf, rebanded, reviewedIwf } from '../float-bands';
import { STATED } from '../indices';
import { type Measure, measure } from '../measure';
import type { Tested } from '../trading-records';
import { isInAny } from './memberships';
import type { Setting } from './setting';

const MONTHS_A_QUARTER = 3;

/** One security as a review finds it. Its `iwf` is the one that the rules would give it. */
export interface Candidate extends Tested, Measure {
  /** The main line of its company. */
  readonly main: SecurityId;
  /** Of any index of the family. */
  readonly member: boolean;
  readonly inAllShare: boolean;
  readonly ineligible: Ineligibility | undefined;
  /** It was removed while suspended, and has traded again since the last review. */
  readonly relisted: boolean;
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
  // 6.7.9. Where the All-Share has no members, those of the other indices stand for it.
  const inside = STATED.filter((index) => index !== '300' || before.all.size === 0);

  const candidates = record.securities.all().flatMap(({ security, listed }): Candidate[] => {
    const member = isInAny(before, security);
    if (!member && !record.securities.isListed(security, dataThrough)) return [];
    const held = member ? calculation.holding(security) : undefined;
    const measured = measure(family, market, security, parameters, held?.shares);
    const relisting = member ? undefined : relistingOf(family, security, dataThrough);
    const isRecent = relisting && relisting.resumed > addMonths(dataThrough, -MONTHS_A_QUARTER);
    return [
      {
        ...record.securities.named(security, dataThrough),
        ...measured,
        iwf: held
          ? reviewedIwf(measured.float, rebanded(family, held.iwf, effective), parameters)
          : entryIwf(family, security, measured.float, effective),
        main: companyOf(record, security, dataThrough),
        member,
        inAllShare: isInAny(before, security, inside),
        listed: relisting?.asNewIssue ? relisting.resumed : listed,
        ineligible: ineligibility(family, market, { security, member }, effective, (rule) =>
          setting.isExcepted(rule, security),
        ),
        relisted: !!isRecent && !relisting.asNewIssue,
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
