import { eventType } from '../../event';
import { bySecurity, type Named } from '../../market/security';

export const ANALYST_STATUSES = ['lead', 'senior', 'junior', 'left'] as const;
export type AnalystStatus = (typeof ANALYST_STATUSES)[number];

export interface AnalystStanding {
  readonly analyst: string;
  readonly status: AnalystStatus;
}

export const analystStatusReported = eventType('analyst-status-reported').of<AnalystStanding>({
  kind: 'fact',
  meaning: "An analyst's standing in the firm. Dated on the first day with that status.",
  key: ({ analyst }) => analyst,
  describe: ({ analyst, status }) =>
    status === 'left' ? `${analyst} left the firm` : `${analyst} is a ${status} analyst`,
});

/** Each stance has a position of its own size. That of `sell` is short. */
export type Stance = 'buy' | 'hold' | 'sell';

export interface Recommendation extends Named {
  /** The first of them is credited with it. */
  readonly analysts: readonly string[];
  /** In the report's words. */
  readonly recommendation: string;
  /** What those words meant when they were recorded. */
  readonly translation: Stance | 'cease';
}

export const recommendationReported = eventType('recommendation-reported').of<Recommendation>({
  kind: 'fact',
  meaning: 'A rating of a security, or the end of its coverage. Dated on the day of the report.',
  key: bySecurity,
  describe: ({ code, analysts, recommendation, translation }) =>
    translation === 'cease'
      ? `${analysts.join(' and ')} ceased coverage of ${code}`
      : `${analysts.join(' and ')} rated ${code} ${recommendation}`,
});

export interface CloseOutNotice extends Named {
  readonly note?: string | undefined;
}

export const closeOutReported = eventType('close-out-reported').of<CloseOutNotice>({
  kind: 'fact',
  meaning: 'The head of research gave notice to close out a position.',
  key: bySecurity,
  describe: ({ code, note }) =>
    `The head of research gave notice to close out ${code}${note ? `: ${note}` : ''}`,
});
