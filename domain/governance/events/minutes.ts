import { eventType } from '../../event';

/** A heading over labelled lines. */
export interface Section {
  readonly heading: string;
  readonly entries: readonly (readonly [label: string, lines: readonly string[]])[];
}

interface OfMeeting {
  readonly meeting: string;
}

interface Text extends OfMeeting {
  /** Of the minutes' sections, as canonical JSON. */
  readonly sha256: string;
}

export const minutesCirculated = eventType('minutes-circulated').of<Text>({
  kind: 'governance',
  meaning: "A meeting's draft minutes were put to its members.",
  describe: ({ meeting }, names) =>
    `The draft minutes of ${names.meeting(meeting)} were circulated`,
});

export const minutesCorrected = eventType('minutes-corrected').of<
  OfMeeting & { readonly text: string }
>({
  kind: 'governance',
  meaning: 'Words were added to minutes, to put them right.',
  describe: ({ meeting, text }, names) =>
    `The minutes of ${names.meeting(meeting)} were corrected: ${text}`,
});

export interface ApprovedMinutes extends Text {
  /** The later meeting that approved them. */
  readonly at: string;
  readonly sections: readonly Section[];
}

export const minutesApproved = eventType('minutes-approved').of<ApprovedMinutes>({
  kind: 'governance',
  meaning: 'A later meeting approved minutes. It holds their words, which no longer change.',
  describe: ({ meeting, at }, names) =>
    `The minutes of ${names.meeting(meeting)} were approved at ${names.meeting(at)}`,
});

export interface Signature extends Text {
  readonly signer: string;
}

export const minutesSigned = eventType('minutes-signed').of<Signature>({
  kind: 'governance',
  meaning: 'The chair signed approved minutes, by their hash.',
  describe: ({ meeting, signer, sha256 }, names) =>
    `${signer} signed the minutes of ${names.meeting(meeting)} (SHA-256 ${sha256})`,
});

export interface MethodologyReview extends OfMeeting {
  readonly conclusion: string;
}

export const methodologyReviewed = eventType('methodology-reviewed').of<MethodologyReview>({
  kind: 'governance',
  meaning: "A meeting made the yearly review of a family's methodology.",
  describe: ({ meeting, conclusion }, names) =>
    `The methodology was reviewed at ${names.meeting(meeting)}: ${conclusion}`,
});

export interface Reply {
  readonly appeal: string;
  readonly text: string;
  readonly papers: readonly string[];
}

export const replySent = eventType('reply-sent').of<Reply>({
  kind: 'governance',
  meaning: 'The reply to a complaint or an appeal. Dated on the day that it was sent.',
  describe: ({ appeal, text }) => `A reply to ${appeal} was sent: ${text}`,
});
