import type { RefusalRows } from './sort';

/** Calculating, publishing and asking about indices. */
// prettier-ignore
export const INDEX_REFUSALS = {
  'before-base': ['conflict', "The day is before the index's base date. As 400 from a query."],
  'invalid-ticks': ['invalid', 'Some ticks are malformed, so none was taken.'],
  'market-closed': ['conflict', 'That day has no real-time calculation, or no longer has.'],
  'missing-close': ['conflict', 'A member has no close to be valued at.'],
  'missing-shares': ['conflict', 'A member has no shares on issue.'],
  'no-capital-gains': ['invalid', 'The index has no capital gains variant.'],
  'no-level': ['not-found', 'The index has no level on that day.'],
  'no-live-index': ['conflict', 'No index is calculated in real time.'],
  'no-review': ['invalid', 'The family has no review in that month.'],
  'no-such-authority': ['invalid', 'The decision does not authorise a restatement.'],
  'not-a-restatement': ['invalid', 'The event is not a restatement.'],
  'not-held': ['conflict', "The index's real-time level is not held."],
  'not-live': ['conflict', "The index's real-time day has closed."],
  'not-published': ['not-found', 'The day is not published.'],
  'not-research': ['invalid', "The family does not follow analysts' recommendations."],
  'not-storm': ['invalid', 'The family does not follow the Storm rules.'],
  'outside-market-hours': ['conflict', "The tick's time is outside the trading session."],
  'published-day': ['conflict', 'This would change a published day, which takes a correction.'],
  'restatement-needs-decision': ['conflict', 'The recalculation policy leaves this difference to the committee.'],
  'review-not-approved': ['conflict', 'A review is due to take effect, and is neither approved nor postponed.'],
  'tick-in-future': ['conflict', "The tick's time has not come."],
  'unknown-analyst': ['not-found', 'No analyst has that name.'],
  'unknown-event': ['not-found', 'The log has not reached that position. As 400 where a motion cites it.'],
  'unknown-family': ['not-found', 'No family has that id.'],
  'unknown-index': ['not-found', 'No index has that id.'],
  'unknown-security': ['not-found', 'No security has had that code.'],
  'unresolved-difference': ['conflict', 'A correction has changed published levels, and the difference is not yet settled.'],
} as const satisfies RefusalRows;
