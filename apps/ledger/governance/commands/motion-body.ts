import type { Moment } from '../../../../domain/calendar/moment';
import type { Release } from '../../../../domain/governance/announcements';
import { CorrectionBody } from '../../core/correction-body';
import { Field, Optional, type Value } from '../../core/field-declarations';
import { id, integer, listOf, moment, object, prose, text } from '../../core/fields';
import { ActionBody } from './action-body';

const MAX_ACTIONS = 1000;

export const person: Value = text();
export const people: Value = listOf(person, 1, 200);
/** Names an existing record. A derived id may be longer than a chosen one. */
export const reference: Value = text();
export const papers: Value = listOf(text(255), 1, 100);
export const PAPERS = 'Attached papers, each by its SHA-256 hash or its file name';

export class ReleaseBody implements Release {
  @Optional(
    moment,
    'When it is released. The default is now, or when an embargo ends. A past time records a release made elsewhere',
  )
  at?: Moment;

  @Optional(text(), "The headline. The default is the decision's title")
  subject?: string;

  @Optional(prose, 'Words for the public, beside the list of changes')
  text?: string;

  @Optional(prose, 'Why less notice is given than the rules ask for. It is not published')
  shortNotice?: string;
}

/** `true` stands for a release with every default. */
export const release: Value = {
  ...object(() => ReleaseBody),
  wanted: 'true, or a set of fields',
  read: (raw) => (raw === true ? new ReleaseBody() : raw),
};
export const RELEASE = 'Announce it too, if it is carried: true, or the details';

export class ReasonsBody {
  @Optional(id, 'The family or custom index. It may be left out if the body governs only one')
  family?: string;

  @Field(text(), 'The matter in a line. It heads the announcement')
  title!: string;

  @Field(text(), 'The rule that the decision relies on')
  clause!: string;

  @Field(prose, 'Why. It stays confidential')
  rationale!: string;

  @Optional(papers, PAPERS)
  papers?: string[];

  @Optional(integer(), "The ledger's position when the evidence was drawn. The default is now")
  evidenceAt?: number;

  @Optional(object(() => CorrectionBody), 'Lets the actions reach back into published days')
  correction?: CorrectionBody;
}

export const actions: Value = listOf(
  object(() => ActionBody),
  1,
  MAX_ACTIONS,
);

export class MotionBody extends ReasonsBody {
  @Field(actions, 'What is to be done, in order')
  actions!: ActionBody[];
}

export const EXAMPLE_MOTION = {
  title: 'Remove AAA after its takeover',
  clause: 'Intra-quarter deletions',
  rationale: 'The offer is unconditional, and the bidder holds 91%',
  actions: [{ action: 'exclude', code: 'AAA', effective: '2019-07-15' }],
};
