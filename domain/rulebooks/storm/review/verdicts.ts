import { mainLineOf } from '../../../market/facts/lines';
import type { SecurityId } from '../../../market/security';
import type { Finding } from '../clauses';
import { homeOf, indexOf, type Placing } from '../indices';
import { failures, summed, type Test, untested } from '../screens';
import { entryTests, isSuspended, standing } from '../standing';
import type { Candidate } from '../survey';
import { exceptionFor } from '../terms';
import type { Assessment } from './assessment';

/** Where a review puts a security, and why. */
export interface Verdict extends Finding {
  readonly candidate: Candidate;
  readonly placing: Placing;
}

/** Every security's verdict, before large entrants to Technology are split. */
export function judgeAll(assessment: Assessment): Map<SecurityId, Verdict> {
  const { record } = assessment.screens.family;
  const { candidates, effective } = assessment.survey;
  const verdicts = new Map(candidates.map((each) => [each.security, judge(assessment, each)]));
  for (const each of candidates) {
    const main = mainLineOf(record, each.security, effective);
    if (main === each.security || !record.securities.isListed(main, effective)) continue;
    const following = verdicts.has(main) && follow(assessment, each, verdicts.get(main)!);
    if (following) verdicts.set(each.security, following);
  }
  return verdicts;
}

const out = (candidate: Candidate, finding: Finding): Verdict => ({
  candidate,
  placing: {},
  ...finding,
});

const barsTo = ({ screens }: Assessment, each: Candidate): Test[] =>
  failures(standing(screens, each, homeOf(each.placing) !== undefined));

function judge(assessment: Assessment, candidate: Candidate): Verdict {
  const bars = barsTo(assessment, candidate);
  if (bars.length > 0) return out(candidate, summed(bars));
  return homeOf(candidate.placing)
    ? judgeMember(assessment, candidate)
    : judgeOutsider(assessment, candidate);
}

function judgeOutsider(assessment: Assessment, candidate: Candidate): Verdict {
  const { screens, survey } = assessment;
  const { newIssue, sector } = candidate;
  if (!newIssue && !survey.window.securities.has(candidate.security))
    return out(candidate, { rule: 'missing-data', reason: 'It has no prices to be tested on' });
  const trading = newIssue
    ? screens.newIssue(candidate, newIssue, survey.through)
    : screens.liquidity(candidate);
  const tests = entryTests(screens, candidate, trading);
  if (failures(tests).length > 0) return out(candidate, summed(failures(tests)));
  if (untested(tests).length > 0) return out(candidate, forWantOfData(candidate, tests));
  return { candidate, placing: { [sector]: '1' }, ...summed(tests, newIssue ? '5.4.2' : '2.3') };
}

function judgeMember(assessment: Assessment, candidate: Candidate): Verdict {
  const { screens } = assessment;
  const scope = { security: candidate.security, index: indexOf(screens.family, candidate.sector) };
  if (
    isSuspended(screens, candidate) &&
    !exceptionFor(screens.family, '5.3.1', scope, screens.day)
  ) {
    const reason = 'It is suspended, and is retained at its last price';
    return { candidate, placing: candidate.placing, rule: '5.3.1', reason };
  }
  const tests = [...screens.size(candidate, 'exit'), screens.relativeLiquidity(candidate, 'exit')];
  if (failures(tests).length > 0) return out(candidate, summed(failures(tests)));

  const inARow = assessment.failuresInARow(candidate);
  const failed = failures(assessment.standardTests(candidate));
  if (failed.length > 0) {
    const passed = inARow === 0 || inARow < screens.parameters.count('failures-to-leave');
    const reason = `it fails 2.3 ${howOften(inARow)}: ${failed.map((test) => test.reason).join('; ')}`;
    const repeated = screens.test('4.7', candidate, passed, reason);
    if (!repeated.passed) return out(candidate, summed([repeated]));
    tests.push(repeated);
  }
  const finding =
    untested(tests).length > 0 ? forWantOfData(candidate, tests) : summed(tests, '4.6');
  return staying(assessment, candidate, finding);
}

function howOften(inARow: number): string {
  if (inARow === 0) return 'at a review that does not count towards 4.7';
  return inARow === 1 ? 'for the first time' : `at ${inARow} reviews in a row`;
}

/** A member stays where it is, unless its sector has changed (5.5). */
function staying({ screens }: Assessment, candidate: Candidate, finding: Finding): Verdict {
  const { placing, sector, isClassified } = candidate;
  const home = homeOf(placing);
  if (home === sector) return { candidate, placing, ...finding };
  const rule = [home, sector].includes('technology') ? '5.5.1' : '5.5.2';
  const why = isClassified
    ? `it is classified as ${sector}`
    : 'it has no classification, and so is an industrial';
  const stays = screens.test(rule, candidate, false, why);
  return {
    candidate,
    placing: stays.passed ? placing : { [sector]: '1' },
    ...summed([stays, finding]),
  };
}

/** A secondary line is in wherever its main line is, without tests of size or trading (5.4.4). */
function follow(assessment: Assessment, line: Candidate, main: Verdict): Verdict | undefined {
  const { family, day } = assessment.screens;
  const home = homeOf(line.placing);
  if (barsTo(assessment, line).length > 0 || (!home && !line.fullCap)) return undefined;
  if (
    exceptionFor(
      family,
      '5.4.4',
      { security: line.security, index: indexOf(family, homeOf(main.placing) ?? line.sector) },
      day,
    )
  )
    return undefined;
  return {
    candidate: line,
    placing: home === homeOf(main.placing) ? line.placing : main.placing,
    rule: '5.4.4',
    reason: `It is a secondary line, and follows ${main.candidate.code}`,
  };
}

function forWantOfData({ gaps }: Candidate, tests: readonly Test[]): Finding {
  const { reason } = summed([...untested(tests), ...tests.filter(({ passed }) => passed)]);
  const missing = gaps.length > 0 ? gaps.join(', ') : "the Broadmarket's liquidity";
  return { rule: 'missing-data', reason: `${reason}. Missing data: ${missing}` };
}
