import type { MarketDate } from '../../../../domain/calendar/market-date';
import {
  announceDecision,
  announceRoutine,
  cancelAnnouncement,
} from '../../../../domain/governance/announcements';
import type { Command } from '../../core/command';
import { date, Field, id, Optional, prose } from '../../core/fields';
import { reference, ReleaseBody } from './motion-body';
import { ruleCommand } from './rule-command';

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

export const ANNOUNCEMENT_COMMANDS: readonly Command[] = [
  ruleCommand({
    name: 'announce-decision',
    summary: "Announce a decision's changes, now or at a set time",
    body: AnnounceDecision,
    example: { decision: 'july-1' },
    rule: (context, { decision, ...release }) => announceDecision(context, decision, release),
  }),
  ruleCommand({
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
