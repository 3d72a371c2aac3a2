import type { EventType } from '../../event';
import { bySecurity, type Named } from '../../market/security';

export const ANALYST_STATUSES = ['lead', 'senior', 'junior', 'left'] as const;
export type AnalystStatus = (typeof ANALYST_STATUSES)[number];

export interface AnalystStanding {
  readonly analyst: string;
  readonly status: AnalystStatus;
}

/** Dated on the first day with that status. */
export const analystStatusReported: EventType<AnalystStanding> = {
  type: 'analyst-status-reported',
  kind: 'fact',
  key: ({ analyst }) => analyst,
  describe: ({ analyst, status }) =>
    status === 'left' ? `${analyst} left the firm` : `${analyst} is a ${status} analyst`,
};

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

/** Dated on the day when the report appeared. */
export const recommendationReported: EventType<Recommendation> = {
  type: 'recommendation-reported',
  kind: 'fact',
  key: bySecurity,
  describe: ({ code, analysts, recommendation, translation }) =>
    translation === 'cease'
      ? `${analysts.join(' and ')} ceased coverage of ${code}`
      : `${analysts.join(' and ')} rated ${code} ${recommendation}`,
};

export interface CloseOutNotice extends Named {
  readonly note?: string | undefined;
}

export const closeOutReported: EventType<CloseOutNotice> = {
  type: 'close-out-reported',
  kind: 'fact',
  key: bySecurity,
  describe: ({ code, note }) =>
    `The head of research gave notice to close out ${code}${note ? `: ${note}` : ''}`,
};
