import type { MarketDate } from '../../calendar/market-date';
import type { EventType } from '../../event';
import type { Scope } from '../../family/determinations';
import type { Named } from '../../market/security';

// Matters outlive the decision that opens them: exceptions, amendments and appeals.

export interface Grant {
  readonly id: string;
  readonly decision: string;
  readonly rule: string;
  readonly scope: Scope & { readonly code?: string | undefined };
  readonly from: MarketDate;
  readonly expires: MarketDate;
  /** The duties that the urgent path opens. */
  readonly urgent?:
    { readonly notify: readonly string[]; readonly referBy: MarketDate } | undefined;
}

export const exceptionGranted: EventType<Grant> = {
  type: 'exception-granted',
  kind: 'governance',
  describe: ({ id, rule, urgent, decision }) =>
    `${urgent ? 'Urgent exception' : 'Exception'} ${id} to ${rule} was granted by ${decision}, and sets no precedent`,
};

export interface Notification {
  readonly exception: string;
  readonly parties: readonly string[];
  readonly note?: string | undefined;
}

export const exceptionNotified: EventType<Notification> = {
  type: 'exception-notified',
  kind: 'governance',
  describe: ({ exception, parties }) => `Told of exception ${exception}: ${parties.join(', ')}`,
};

export const exceptionRatified: EventType<{
  readonly exception: string;
  readonly decision: string;
}> = {
  type: 'exception-ratified',
  kind: 'governance',
  describe: ({ exception, decision }) => `Exception ${exception} was ratified by ${decision}`,
};

export interface Revocation {
  readonly exception: string;
  readonly decision: string;
  /** The first day without it. */
  readonly effective: MarketDate;
}

export const exceptionRevoked: EventType<Revocation> = {
  type: 'exception-revoked',
  kind: 'governance',
  describe: ({ exception, decision, effective }) =>
    `Exception ${exception} was revoked by ${decision} from ${effective}`,
};

export interface RuleChange {
  readonly id: string;
  readonly decision: string;
  readonly text: string;
  readonly parameters: Readonly<Record<string, string>>;
  readonly material: boolean;
  readonly commentMonths: number;
}

export const amendmentProposed: EventType<RuleChange> = {
  type: 'amendment-proposed',
  kind: 'governance',
  describe: ({ id, decision, text, material }) =>
    `${decision} proposed the ${material ? 'material' : 'minor'} amendment ${id}: ${text}`,
};

export interface Comment {
  readonly amendment: string;
  readonly from: string;
  readonly text: string;
  readonly papers: readonly string[];
}

export const commentReceived: EventType<Comment> = {
  type: 'comment-received',
  kind: 'governance',
  describe: ({ amendment, from, text }) => `${from} commented on ${amendment}: ${text}`,
};

export interface Finalisation {
  readonly amendment: string;
  readonly decision: string;
  readonly effective: MarketDate;
}

export const amendmentFinalised: EventType<Finalisation> = {
  type: 'amendment-finalised',
  kind: 'governance',
  describe: ({ amendment, decision, effective }) =>
    `Amendment ${amendment} was finalised by ${decision}, with effect from ${effective}`,
};

export const amendmentWithdrawn: EventType<{
  readonly amendment: string;
  readonly decision: string;
}> = {
  type: 'amendment-withdrawn',
  kind: 'governance',
  describe: ({ amendment, decision }) => `Amendment ${amendment} was withdrawn by ${decision}`,
};

export const GROUNDS = ['outside-rules', 'material-fact'] as const;
export const CAPACITIES = ['company', 'broker', 'adviser'] as const;

export interface Grievance {
  readonly id: string;
  readonly kind: 'appeal' | 'complaint';
  /** The decision that it is against. A complaint may have none. */
  readonly decision?: string | undefined;
  readonly by: string;
  readonly capacity?: string | undefined;
  readonly company?: Named | undefined;
  readonly ground?: string | undefined;
  readonly statement?: string | undefined;
  readonly papers: readonly string[];
}

/** Dated on the day that it was received. Complaints are recorded with it too. */
export const appealLodged: EventType<Grievance> = {
  type: 'appeal-lodged',
  kind: 'governance',
  describe: ({ id, kind, by, decision }) =>
    `${by} lodged the ${kind} ${id}${decision ? ` against ${decision}` : ''}`,
};

export const appealWithdrawn: EventType<{ readonly appeal: string; readonly reason: string }> = {
  type: 'appeal-withdrawn',
  kind: 'governance',
  describe: ({ appeal, reason }) => `${appeal} was withdrawn: ${reason}`,
};

export interface Verdict {
  readonly appeal: string;
  readonly decision: string;
  readonly outcome: 'upheld' | 'dismissed';
  readonly supersedes?: string | undefined;
  /** Where only part of that decision falls, the securities concerned. */
  readonly codes?: readonly string[] | undefined;
}

export const appealDecided: EventType<Verdict> = {
  type: 'appeal-decided',
  kind: 'governance',
  describe: ({ appeal, decision, outcome, supersedes, codes }) =>
    `${appeal} was ${outcome} by ${decision}` +
    `${supersedes ? `, which supersedes ${supersedes}` : ''}${codes ? ` for ${codes.join(', ')}` : ''}`,
};

export interface Disposal {
  readonly proposal: string;
  readonly decision: string;
  readonly outcome: 'adopted' | 'declined';
}

export const proposalSettled: EventType<Disposal> = {
  type: 'proposal-settled',
  kind: 'governance',
  describe: ({ proposal, decision, outcome }) =>
    `Proposal ${proposal} was ${outcome} by ${decision}`,
};
