import type { MarketDate } from '../../calendar/market-date';
import { eventType, type Position } from '../../event';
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

export const exceptionGranted = eventType('exception-granted').of<Grant>({
  kind: 'governance',
  meaning: 'A decision granted an exception to a rule, for a scope and a time.',
  describe: ({ id, rule, urgent, decision }, names) =>
    `${urgent ? 'Urgent exception' : 'Exception'} ${id} to ${rule} was granted by ${names.item(decision)}, and sets no precedent`,
});

export interface Notification {
  readonly exception: string;
  readonly parties: readonly string[];
  readonly note?: string | undefined;
}

export const exceptionNotified = eventType('exception-notified').of<Notification>({
  kind: 'governance',
  meaning: 'The parties to an exception were told of it.',
  describe: ({ exception, parties }) => `Told of exception ${exception}: ${parties.join(', ')}`,
});

export const exceptionRatified = eventType('exception-ratified').of<{
  readonly exception: string;
  readonly decision: string;
}>({
  kind: 'governance',
  meaning: 'A later decision ratified an urgent exception.',
  describe: ({ exception, decision }, names) =>
    `Exception ${exception} was ratified by ${names.item(decision)}`,
});

export interface Revocation {
  readonly exception: string;
  readonly decision: string;
  /** The first day without it. */
  readonly effective: MarketDate;
}

export const exceptionRevoked = eventType('exception-revoked').of<Revocation>({
  kind: 'governance',
  meaning: 'A decision ended an exception early.',
  describe: ({ exception, decision, effective }, names) =>
    `Exception ${exception} was revoked by ${names.item(decision)} from ${names.day(effective)}`,
});

export interface RuleChange {
  readonly id: string;
  readonly decision: string;
  readonly text: string;
  readonly parameters: Readonly<Record<string, string>>;
  readonly material: boolean;
  readonly commentMonths: number;
}

export const amendmentProposed = eventType('amendment-proposed').of<RuleChange>({
  kind: 'governance',
  meaning: 'A decision proposed a change to the rules.',
  describe: ({ id, decision, text, material }, names) =>
    `${names.item(decision)} proposed the ${material ? 'material' : 'minor'} amendment ${id}: ${text}`,
});

export interface Comment {
  readonly amendment: string;
  readonly from: string;
  readonly text: string;
  readonly papers: readonly string[];
}

export const commentReceived = eventType('comment-received').of<Comment>({
  kind: 'governance',
  meaning: 'Someone commented on a proposed amendment.',
  describe: ({ amendment, from, text }) => `${from} commented on ${amendment}: ${text}`,
});

export interface Finalisation {
  readonly amendment: string;
  readonly decision: string;
  readonly effective: MarketDate;
}

export const amendmentFinalised = eventType('amendment-finalised').of<Finalisation>({
  kind: 'governance',
  meaning: 'A decision adopted an amendment and set its day of effect.',
  describe: ({ amendment, decision, effective }, names) =>
    `Amendment ${amendment} was finalised by ${names.item(decision)}, with effect from ${names.day(effective)}`,
});

export const amendmentWithdrawn = eventType('amendment-withdrawn').of<{
  readonly amendment: string;
  readonly decision: string;
}>({
  kind: 'governance',
  meaning: 'A decision dropped a proposed amendment.',
  describe: ({ amendment, decision }, names) =>
    `Amendment ${amendment} was withdrawn by ${names.item(decision)}`,
});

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

export const appealLodged = eventType('appeal-lodged').of<Grievance>({
  kind: 'governance',
  meaning: 'An appeal or a complaint. Dated on the day that it was received.',
  describe: ({ id, kind, by, decision }, names) =>
    `${by} lodged the ${kind} ${id}${decision ? ` against ${names.item(decision)}` : ''}`,
});

export const appealWithdrawn = eventType('appeal-withdrawn').of<{
  readonly appeal: string;
  readonly reason: string;
}>({
  kind: 'governance',
  meaning: 'An appeal or a complaint was withdrawn.',
  describe: ({ appeal, reason }) => `${appeal} was withdrawn: ${reason}`,
});

/** The matters that an overturned decision had settled, and that are open again. Each list has ids. */
export interface Reopened {
  /** Urgent exceptions that it ratified. */
  readonly ratifications: readonly string[];
  /** Exceptions that it revoked. */
  readonly revocations: readonly string[];
  /** Those that it withdrew. */
  readonly amendments: readonly string[];
  /** Those that it declined. */
  readonly proposals: readonly string[];
}

export interface Verdict {
  readonly appeal: string;
  readonly decision: string;
  readonly outcome: 'upheld' | 'dismissed';
  readonly supersedes?: string | undefined;
  /** Where only part of that decision falls, the securities concerned. */
  readonly codes?: readonly string[] | undefined;
  readonly reopens?: Reopened | undefined;
}

const reopenedInWords = ({ ratifications, revocations, amendments, proposals }: Reopened): string =>
  [
    ...ratifications.map((id) => `; exception ${id} awaits ratification again`),
    ...revocations.map((id) => `; exception ${id} is no longer revoked`),
    ...amendments.map((id) => `; amendment ${id} is no longer withdrawn`),
    ...proposals.map((id) => `; proposal ${id} is open again`),
  ].join('');

export const appealDecided = eventType('appeal-decided').of<Verdict>({
  kind: 'governance',
  meaning: 'A decision settled an appeal or a complaint.',
  describe: ({ appeal, decision, outcome, supersedes, codes, reopens }, names) =>
    `${appeal} was ${outcome} by ${names.item(decision)}` +
    `${supersedes ? `, which supersedes ${names.item(supersedes)}` : ''}${codes ? ` for ${codes.map((code) => names.company(code)).join(', ')}` : ''}` +
    (reopens ? reopenedInWords(reopens) : ''),
});

export interface Disposal {
  readonly proposal: string;
  readonly decision: string;
  readonly outcome: 'adopted' | 'declined';
}

export const proposalSettled = eventType('proposal-settled').of<Disposal>({
  kind: 'governance',
  meaning: 'A decision settled a change that the rules had proposed.',
  describe: ({ proposal, decision, outcome }, names) =>
    `Proposal ${proposal} was ${outcome} by ${names.item(decision)}`,
});

export interface Approval {
  readonly changes: readonly Position[];
  readonly codes: readonly string[];
  readonly effective: MarketDate;
  readonly decision: string;
}

export const changesApproved = eventType('changes-approved').of<Approval>({
  kind: 'governance',
  meaning: 'A decision approved changes of members that the rules made between reviews.',
  describe: ({ codes, effective, decision }, names) =>
    `The changes for ${codes.map((code) => names.company(code)).join(', ')} on ${names.day(effective)} were approved by ${names.item(decision)}`,
});
