import type { MarketDate } from '../../../../domain/calendar/market-date';
import {
  announceDecision,
  announceRoutine,
  cancelAnnouncement,
} from '../../../../domain/governance/announcements';
import { isReturned } from '../../../../domain/governance/reconsideration';
import { governanceContext } from '../../../../projections/governance';
import type { Transaction } from '../../../../projections/recording/transaction';
import type { Command } from '../../core/command';
import { Field, Optional } from '../../core/field-declarations';
import { date, id, prose } from '../../core/fields';
import { reference, ReleaseBody } from './motion-body';
import { ruleCommand } from './rule-command';
import { noticeParts } from '../../../../projections/recording/governance/notice-parts';

class AnnounceDecision extends ReleaseBody {
  @Field(reference, 'The decision')
  decision!: string;
}

class AnnounceChanges extends ReleaseBody {
  @Field(id, 'The family')
  family!: string;

  @Optional(date, 'Only changes that count from this day or later')
  from?: MarketDate;

  @Optional(date, 'Only changes that count from this day or earlier')
  through?: MarketDate;
}

class CancelAnnouncement {
  @Field(reference, 'The announcement')
  announcement!: string;

  @Field(prose, 'Why')
  reason!: string;
}

function warnIfReturned(transaction: Transaction, id: string): void {
  const context = governanceContext(transaction);
  const decision = context.register.decisions.named(id);
  if (isReturned(context, decision))
    transaction.warn(
      `A recount has sent "${decision.title}" back to the body, which may yet reverse it.`,
    );
}

/** A dry run of it gives the notice as subscribers would read it. */
function noticeCommand<Body extends object>(
  declared: Parameters<typeof ruleCommand<Body>>[0],
): Command<Body> {
  const command = ruleCommand(declared);
  return {
    ...command,
    async run(body, transaction) {
      const outcome = await command.run(body, transaction);
      if (body instanceof AnnounceDecision) warnIfReturned(transaction, body.decision);
      const rows = transaction.dryRun && noticeParts(transaction.emitted);
      return rows ? { ...outcome, table: { columns: ['part', 'text'], rows } } : outcome;
    },
  };
}

export const ANNOUNCEMENT_COMMANDS: readonly Command[] = [
  noticeCommand({
    name: 'announce-decision',
    summary: "Announce a decision's changes, now or at a set time",
    body: AnnounceDecision,
    example: { decision: 'july-1' },
    rule: (context, { decision, ...release }) => announceDecision(context, decision, release),
  }),
  noticeCommand({
    name: 'announce-changes',
    summary: 'Announce the routine changes that the end-of-day run has determined',
    body: AnnounceChanges,
    example: { family: 'asx' },
    rule: announceRoutine,
  }),
  ruleCommand({
    name: 'cancel-announcement',
    summary: 'Cancel an announcement that has not been released yet',
    body: CancelAnnouncement,
    example: {
      announcement: 'my-index-20190708-070000-5f0c2a9b',
      reason: 'The listing date is not confirmed',
    },
    rule: cancelAnnouncement,
  }),
];
