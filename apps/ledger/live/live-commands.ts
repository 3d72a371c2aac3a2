import type { Family } from '../../../domain/family/family';
import { type LiveChange, LiveRecord, liveStateChanged } from '../../../domain/live/live-record';
import { marketHours } from '../../../domain/live/market-hours';
import { Refusal } from '../../../domain/refusal';
import type { Command } from '../core/command';
import { Field, Optional } from '../core/field-declarations';
import { id, text } from '../core/fields';
import type { Outcome, Transaction } from '../../../projections/recording/transaction';

class LiveOrder {
  @Optional(text(), 'One index')
  index?: string;

  @Optional(id, 'Every index of a family, in place of index')
  family?: string;

  @Field(text(1000), 'Why, for the record. Subscribers do not see it')
  reason!: string;
}

function familyOf({ index, family }: LiveOrder, { book }: Transaction): Family {
  if ((index === undefined) !== (family === undefined))
    return index === undefined ? book.family(family!) : book.familyOf(index);
  throw new Refusal('invalid-command', 'Name an index or a family, and not both.', {
    field: 'index',
  });
}

const indicesOf = ({ index }: LiveOrder, family: Family): string[] =>
  index === undefined ? family.indices().map((each) => each.id) : [index];

function recordAll(
  transaction: Transaction,
  family: Family,
  { day }: LiveRecord,
  changes: readonly LiveChange[],
): Outcome {
  for (const change of changes) transaction.emit(family.draft(liveStateChanged, day, change));
  return { summary: changes.map((change) => liveStateChanged.describe(change)).join('\n') };
}

const releaseIndex: Command<LiveOrder> = {
  name: 'release-index',
  summary:
    'Let a held index run again. Its limit is then measured from the level that it resumes at',
  roles: ['admin', 'operator'],
  body: LiveOrder,
  example: { index: 'ftse-200', reason: 'The exchange confirms the trade' },
  run(order, transaction) {
    const family = familyOf(order, transaction);
    const record = LiveRecord.latest(family);
    const held = indicesOf(order, family).filter((index) => record?.holdOf(index));
    if (!record || held.length === 0 || marketHours(family, record.day) instanceof Refusal) {
      throw new Refusal('not-held', `${order.index ?? family.id} is not held.`, {
        remedy: "GET /v1/live shows each index's state. Publishing a day ends its holds.",
      });
    }
    const { reason } = order;
    const releases = held.map((index) => ({ change: 'released', index, reason }) as const);
    return recordAll(transaction, family, record, releases);
  },
};

function declaration(
  change: 'indicative' | 'firm',
  summary: string,
  reason: string,
): Command<LiveOrder> {
  return {
    name: `declare-${change}`,
    summary,
    roles: ['admin', 'operator'],
    body: LiveOrder,
    example: { family: 'ftse', reason },
    run(order, transaction) {
      const family = familyOf(order, transaction);
      const record = new LiveRecord(family, transaction.today);
      const subject = order.index ?? family.id;
      const hours = marketHours(family, record.day);
      if (hours instanceof Refusal) throw hours;
      if (!record.isOpened || record.closing || transaction.now >= hours.closes) {
        throw new Refusal('not-live', `${subject} is closed.`, {
          remedy: "An index runs from the day's first tick until the market closes.",
        });
      }
      const isAlready = (index: string): boolean =>
        (record.indicationOf(index) ? 'indicative' : 'firm') === change;
      if (indicesOf(order, family).every(isAlready))
        return { summary: `${subject} is already ${change}.` };
      return recordAll(transaction, family, record, [
        { change, index: order.index, reason: order.reason },
      ]);
    },
  };
}

export const LIVE_COMMANDS: readonly Command[] = [
  releaseIndex,
  declaration('indicative', 'Mark real-time levels as indicative, for the day', 'A fast market'),
  declaration('firm', 'End an indicative state', 'The market is orderly again'),
];
