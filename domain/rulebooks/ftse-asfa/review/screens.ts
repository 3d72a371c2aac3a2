import { exceptionsOf } from '../../../family/rules';
import type { SecurityId } from '../../../market/security';
import { suspendedSince } from '../../../market/suspension';
import { reEntryBar } from '../departures';
import { ineligibility } from '../eligibility';
import { listCodes, percent } from '../figures';
import { floatFailure } from '../float-bands';
import type { Stated } from '../indices';
import { liquidityFailure, type TradingRecord } from '../liquidity';
import type { Finding, Rule } from '../rules';
import { tradingRecords } from '../trading-records';
import { delisting, leaversOf, removalBy } from './leavers';
import type { Setting } from './setting';
import { type Hurdles, hurdlesOf } from './thin-market';
import { type Candidate, candidatesOf, companiesOf, type Company } from './universe';

/** The review universe after the screens (6.2.3). */
export interface Screening {
  readonly candidates: readonly Candidate[];
  /** Largest first. */
  readonly companies: readonly Company[];
  readonly trading: ReadonlyMap<SecurityId, TradingRecord>;
  readonly hurdles: Hurdles;
  /** Lines that no index can hold. */
  readonly failures: ReadonlyMap<SecurityId, Finding>;
  /** Members that rule 7 takes out by the day of effect. Those that go after the meeting are ranked. */
  readonly leavers: ReadonlyMap<SecurityId, Finding>;
  /** Lines whose company fails the size screen. */
  readonly tooSmall: ReadonlyMap<SecurityId, Finding>;
  /** Members without a capitalisation when the data ends. They keep their places. */
  readonly unmeasured: ReadonlySet<SecurityId>;
  /** Lines that were due for the liquidity screen, and have no volumes. */
  readonly untested: ReadonlySet<SecurityId>;
  readonly notes: readonly string[];
}

export function screen(setting: Setting): Screening {
  const { context, dates, parameters, calculation } = setting;
  const candidates = candidatesOf(setting);
  const companies = companiesOf(setting, candidates);
  const tested = companies
    .flatMap(({ lines }) => lines)
    .filter((line) => isTested(setting, line) && line.iwf !== '0');
  const { records: trading, notes } = tradingRecords(
    context,
    tested,
    dates.dataThrough,
    parameters,
  );
  const hurdles = hurdlesOf(setting, companies, trading);

  const lines = new Map(candidates.map((line) => [line.security, line]));
  const unmeasured = candidates.filter((line) => line.member && !line.ineligible && !line.fullCap);
  const failures = candidates
    .filter((line) => !unmeasured.includes(line))
    .flatMap((line) => {
      const failure =
        standingFailure(setting, line) ??
        screenFailure(setting, line, lines.get(line.main), trading.get(line.security), hurdles);
      return failure ? [[line.security, failure] as const] : [];
    });
  const unknown = candidates.filter((line) => !line.member && !line.ineligible && !line.fullCap);
  const untraded = tested.filter(({ security }) => trading.get(security)?.turnovers.length === 0);
  const unclassified = candidates.filter(
    ({ security, ineligible }) =>
      !ineligible && !calculation.market.classification(security, 'icb'),
  );
  const named = (securities: readonly Candidate[], what: string): string[] =>
    securities.length > 0 ? [`Missing data: ${what}: ${listCodes(securities)}.`] : [];
  return {
    candidates,
    companies,
    trading,
    hurdles,
    failures: new Map(failures),
    leavers: leaversOf(setting, candidates),
    tooSmall: new Map(companies.flatMap((each, at) => sizeFailures(setting, each, at, hurdles))),
    unmeasured: new Set(unmeasured.map(({ security }) => security)),
    untested: new Set(
      tested.map(({ security }) => security).filter((each) => !trading.get(each)?.turnovers.length),
    ),
    notes: [
      ...notes,
      ...named(unmeasured, 'members without a close or shares keep their places, unranked'),
      ...named(unknown, 'outsiders without a close or shares cannot be ranked'),
      ...named(untraded, 'without volumes, a member stays and an outsider stays out'),
      ...named(
        unclassified,
        'without an ICB code, a company is in no sector index and is not taken for an investment company',
      ),
      ...hurdles.notes,
    ],
  };
}

/** The lines that pass only under an exception which does not reach an index, and what they fail there. */
export function failuresWithin(
  setting: Setting,
  screening: Screening,
  index: Stated,
): Map<SecurityId, Finding> {
  const { family, dates, calculation } = setting;
  const { candidates, companies, trading, hurdles, failures, unmeasured } = screening;
  const found = new Map<SecurityId, Finding>();
  if (!exceptionsOf(family).some(({ scope }) => scope.index)) return found;
  const within: Setting = {
    ...setting,
    isExcepted: (rule, security) => setting.isExcepted(rule, security, index),
  };
  const tooSmall = new Map(
    companies.flatMap((each, at) => sizeFailures(within, each, at, hurdles)),
  );
  const lines = new Map(candidates.map((line) => [line.security, line]));
  for (const line of candidates) {
    const { security, main } = line;
    if (failures.has(security) || unmeasured.has(security)) continue;
    const failure =
      ineligibility(family, calculation.market, line, dates.effective, (rule) =>
        within.isExcepted(rule, security),
      ) ??
      standingFailure(within, line) ??
      screenFailure(within, line, lines.get(main), trading.get(security), hurdles) ??
      (screening.tooSmall.has(security) ? undefined : tooSmall.get(security));
    if (failure) found.set(security, failure);
  }
  return found;
}

/** In June and December the universe stands (6.1.2), but for relisted securities (7.5.1). */
function isTested({ semiAnnual, before }: Setting, line: Candidate): boolean {
  return semiAnnual || line.relisted || (before.all.size === 0 && !line.member);
}

/** What rules a security out before any screen. */
function standingFailure(setting: Setting, line: Candidate): Finding | undefined {
  const { family, dates } = setting;
  const { security } = line;
  if (line.ineligible) return line.ineligible;
  const gone = line.member
    ? removalBy(setting, security, dates.meeting)
    : delisting(setting, security, dates.effective);
  if (gone) return gone;
  const suspended = !line.member && suspendedSince(family.record, security, dates.effective);
  if (suspended) return { rule: '7.5.1', reason: `Suspended since ${suspended}` };
  if (!line.fullCap)
    return {
      rule: '6.2.2',
      reason: `Missing data: no ${line.shares ? 'close' : 'shares on issue'}`,
    };
  if (!line.inAllShare && !isTested(setting, line))
    return { rule: '6.1.2', reason: 'Outside the All-Share until a March or September review' };
  const bar = !line.member && reEntryBar(family, security, dates.meeting, dates.effective);
  return bar && !setting.isExcepted('7.2.4', security) ? bar : undefined;
}

/** 6.5, 6.4 and 6.6.2. */
function screenFailure(
  setting: Setting,
  line: Candidate,
  main: Candidate | undefined,
  trading: TradingRecord | undefined,
  { relief }: Hurdles,
): Finding | undefined {
  const { parameters } = setting;
  const unlessExcepted = (rule: Rule, finding: Finding | undefined): Finding | undefined =>
    finding && !setting.isExcepted(rule, line.security) ? finding : undefined;
  const illiquid =
    trading?.turnovers.length === 0 && !line.member
      ? { rule: '6.4.1 A', reason: 'Missing data: no volumes' }
      : trading && liquidityFailure(trading, line.member, parameters, relief);
  return (
    unlessExcepted('6.5', floatFailure(line.float, line.fullCap!, parameters)) ??
    unlessExcepted('6.4', illiquid) ??
    unlessExcepted('6.6.2', secondLineFailure(setting, line, main))
  );
}

function secondLineFailure(
  setting: Setting,
  line: Candidate,
  main: Candidate | undefined,
): Finding | undefined {
  if (line === main || !main?.fullCap || !isTested(setting, line)) return undefined;
  const part = line.fullCap!.div(main.fullCap);
  const limit = setting.parameters.decimal(line.member ? 'second-line-exit' : 'second-line-entry');
  if (line.member ? part.gte(limit) : part.gt(limit)) return undefined;
  const verdict = `${line.member ? 'under' : 'not above'} ${percent(limit)}`;
  return { rule: '6.6.2', reason: `${percent(part)} of its main line ${main.code}, ${verdict}` };
}

/** 6.3, for a company at a place in the review universe, from 0. */
function sizeFailures(
  setting: Setting,
  { lines, fullCap }: Company,
  place: number,
  { cutOffs }: Hurdles,
): [SecurityId, Finding][] {
  const inside = lines.some(({ inAllShare }) => inAllShare);
  const cutOff = inside ? cutOffs.exit : cutOffs.entry;
  if (place < cutOff.count || (inside && !setting.semiAnnual)) return [];
  if (lines.some(({ security }) => setting.isExcepted('6.3', security))) return [];
  const finding = {
    rule: inside ? '6.3.2' : '6.3.1',
    reason: `Capitalisation ${fullCap.toFixed(0)} is outside the cut-off of ${cutOff.fullCap.toFixed(0)}`,
  };
  return lines.map(({ security }) => [security, finding]);
}
