import { eligibilityDecided, membershipChanged } from '../../../family/determinations';
import type { Proposal } from '../../../review/review';
import { indexId, STATED } from '../indices';
import type { Memberships } from './memberships';
import type { Screening } from './screens';
import type { Setting } from './setting';

/** What the committee should settle before a semi-annual review, as its outcome depends on it. */
export function preliminaries(setting: Setting, screening: Screening): Proposal[] {
  return [...screening.hurdles.proposals, ...eligibilityRulings(setting, screening)];
}

/** 3.1.3 and 3.5.2: the foreign companies and stapled units that are large enough to enter. */
export function eligibilityRulings(
  setting: Setting,
  { candidates, hurdles }: Screening,
): Proposal[] {
  const { family, dates } = setting;
  if (!setting.semiAnnual) return [];
  return candidates
    .filter(
      (line) => line.ineligible?.awaitsRuling && line.fullCap?.gte(hurdles.cutOffs.entry.fullCap),
    )
    .map(({ security, code, ineligible }) => ({
      id: `eligibility-${security}`,
      summary: `Find ${code} eligible. ${ineligible!.reason}`,
      clause: ineligible!.rule,
      due: dates.meeting,
      determinations: [
        family.draft(eligibilityDecided, dates.effective, {
          security,
          code,
          eligible: true,
          basis: { clause: ineligible!.rule },
        }),
      ],
    }));
}

/** 7.2.1: in June and December a member that fails a screen stays in the indices not under review. */
export function earlyRemovals(
  { family, dates }: Setting,
  { candidates, failures }: Screening,
  after: Memberships,
): Proposal[] {
  return candidates.flatMap(({ security, code, inAllShare }) => {
    const failure = inAllShare ? failures.get(security) : undefined;
    const indices = STATED.filter((index) => after[index].has(security));
    if (!failure || indices.length === 0) return [];
    const basis = { clause: failure.rule, reason: failure.reason };
    return {
      id: `removal-${security}-${dates.period}`,
      summary: `Remove ${code} before the next semi-annual review. ${failure.reason}`,
      clause: '7.2.1',
      due: dates.meeting,
      determinations: indices.map((index) =>
        family.draft(membershipChanged, dates.effective, {
          security,
          code,
          index: indexId(family, index),
          change: 'remove',
          basis,
        }),
      ),
    };
  });
}
