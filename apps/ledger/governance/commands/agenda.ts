import {
  recordConsultation,
  reorderAgenda,
  tableItem,
  updateEvidence,
  withdrawItem,
} from '../../../../domain/governance/agenda';
import { amend, defer, propose } from '../../../../projections/recording/governance/procedure';
import { motionOf, readActions } from '../../../../projections/recording/governance/written-motion';
import type { Command } from '../../core/command';
import { CorrectionBody } from '../../core/correction-body';
import { Field, Optional } from '../../core/field-declarations';
import { id, listOf, object, oneOf, prose, text } from '../../core/fields';
import type { ActionBody } from './action-body';
import { OnItem, OnMeeting } from './meetings';
import { actions, EXAMPLE_MOTION, MotionBody, PAPERS, papers, reference } from './motion-body';
import { ruleCommand, SECRETARY } from './rule-command';

const ITEM_ID =
  "The id of the item and of its decision. The default is the meeting's with the item's number";

class ProposeItem extends MotionBody {
  @Field(id, 'The meeting')
  meeting!: string;

  @Optional(id, ITEM_ID)
  id?: string;

  @Optional(reference, 'A decision that a recount has sent back, and that this item takes up')
  reconsiders?: string;
}

class TableItem extends OnMeeting {
  @Optional(id, "The item's id. The default is the meeting's with the item's number")
  id?: string;

  @Field(text(), 'The matter in a line')
  title!: string;

  @Optional(prose, 'What the members are asked to note')
  summary?: string;

  @Optional(papers, PAPERS)
  papers?: string[];

  @Optional(id, "The family that it concerns. The default is the body's first")
  family?: string;
}

class WithReason extends OnItem {
  @Field(prose, 'Why')
  reason!: string;
}

class AmendItem extends WithReason {
  @Optional(text(), 'Its new title')
  title?: string;

  @Optional(text(), 'Its new clause')
  clause?: string;

  @Optional(prose, 'Its new rationale, or the summary of an item for noting')
  rationale?: string;

  @Optional(actions, 'All of its actions, as they now are')
  actions?: ActionBody[];

  @Optional(listOf(text(255), 0, 100), 'All of its papers. A name means its latest version')
  papers?: string[];

  @Optional(object(() => CorrectionBody), 'Lets the actions reach back into published days')
  correction?: CorrectionBody;

  @Optional(listOf(oneOf(['summary', 'correction']), 0, 2), 'What it no longer has')
  without?: ('summary' | 'correction')[];
}

class DeferItem extends WithReason {
  @Optional(id, 'The meeting that takes it up. Without one, it waits on the docket')
  to?: string;
}

class ReorderAgenda extends OnMeeting {
  @Field(listOf(reference, 1, 200), 'The items that come first, in order. The others follow')
  items!: string[];
}

class RecordConsultation extends OnItem {
  @Field(text(), 'Who was consulted, as the constitution names them')
  party!: string;

  @Field(prose, 'What they said')
  view!: string;
}

const proposeItem: Command<ProposeItem> = {
  name: 'propose-item',
  summary: "Put a motion on a meeting's agenda. It warns of what would stop it, or looks mistyped",
  roles: SECRETARY,
  body: ProposeItem,
  example: { meeting: 'july', ...EXAMPLE_MOTION },
  run: ({ meeting, id, reconsiders, ...written }, transaction) =>
    propose(transaction, { ...motionOf(written), meeting, id, reconsiders }),
};

const amendItem: Command<AmendItem> = {
  name: 'amend-item',
  summary: 'Change an undecided item. Its votes lapse, unless only its papers change',
  roles: SECRETARY,
  body: AmendItem,
  example: { item: 'july-1', rationale: 'The bidder now holds 95%', reason: 'A later notice' },
  run: (body, transaction) =>
    amend(transaction, {
      ...body,
      actions: body.actions && readActions(body.actions),
      correction: body.correction && { ...body.correction },
    }),
};

const deferItem: Command<DeferItem> = {
  name: 'defer-item',
  summary: 'Leave an undecided item for a later meeting, or put a deferred one on its agenda',
  roles: SECRETARY,
  body: DeferItem,
  example: { item: 'july-1', to: 'august', reason: 'The paper came too late' },
  run: (body, transaction) => defer(transaction, body),
};

export const AGENDA_COMMANDS: readonly Command[] = [
  proposeItem,
  ruleCommand({
    name: 'table-item',
    summary: "Put an item for noting on a meeting's agenda. It has no motion and no vote",
    body: TableItem,
    example: { meeting: 'july', title: 'Report on the June review' },
    rule: tableItem,
  }),
  amendItem,
  ruleCommand({
    name: 'reorder-agenda',
    summary: "Put a meeting's items in another order",
    body: ReorderAgenda,
    example: { meeting: 'july', items: ['july-2', 'july-1'] },
    rule: reorderAgenda,
  }),
  deferItem,
  ruleCommand({
    name: 'withdraw-item',
    summary: 'Take an undecided item off the agenda',
    body: WithReason,
    example: { item: 'july-1', reason: 'The offer has lapsed' },
    rule: withdrawItem,
  }),
  ruleCommand({
    name: 'update-evidence',
    summary:
      'Record that the members have seen the changed evidence for an item. They then vote afresh',
    body: OnItem,
    example: { item: 'july-1' },
    rule: updateEvidence,
  }),
  ruleCommand({
    name: 'record-consultation',
    summary: 'Record the view of a party that was consulted on an item',
    body: RecordConsultation,
    example: { item: 'july-1', party: 'managers', view: 'No objection' },
    rule: recordConsultation,
  }),
];
